"""What Smooth and Fair share: a source outline, whose place in a Pad the result can take."""

from __future__ import annotations

import Part
from FreeCAD import DocumentObject

from ...document.objects.containers import container_for
from ...document.objects.outline_source import OutlineSource
from ...document.objects.sources import link_of
from ...document.replacement.profile import profile_users
from ...shapes.errors import translate
from ..panel.fields import Field, Kind
from ..panel.tool import Tool


class OutlineTool(Tool):
    def start_on(self, source: OutlineSource) -> None:
        """For a new object, in place of `edit`."""
        self._source, self.container, self.replaced = source, container_for(self.needs), source.whole_object
        if self.replaced:
            self._offer_replacing(self.replaced)
        self.load()

    def source_shape(self) -> Part.Shape:
        source = link_of(self.edited, "Source") if self.edited else self._source
        return source.shape(self.container)

    def replacing_keywords(self) -> dict[str, object]:
        if not self.values.get("replace"):
            return {}
        return {"replace": True, **({"container": self.container} if self.container else {})}

    def _offer_replacing(self, profile: DocumentObject) -> None:
        """Adds the field "replace", switched on, if features are made from the profile."""
        if users := [user for user, _ in profile_users(profile)]:
            self.container = profile.getParentGeoFeatureGroup()
            label = translate("Spiral", "Use it in “{label}”").format(label=users[0].Label).replace("&", "&&")
            tip = translate("Spiral", "What is made from the profile is made from the result instead")
            self.fields.insert(-2, Field("replace", Kind.SWITCH, label, tip))
            self.values["replace"] = True
