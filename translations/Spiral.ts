<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1">
<context>
    <name>App::Property</name>
    <message>
        <source>The edge that the blend carries on from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where it starts, as a fraction of the edge&apos;s length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave the edge in the other direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge that the blend runs into</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where it ends, as a fraction of the edge&apos;s length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter the edge in the other direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic and Wide always give a curve; Wide may swing outward</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 matches the curvature; G3 also its rate of change</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Picks among single spirals; 0 is symmetric</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Turns added to a long spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Slide both ends to where one spiral is most even</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve alone, or with both edges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What was made</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The blend&apos;s length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The least radius of curvature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of extrema of curvature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge that leads into the corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge that leads out of the corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner&apos;s least radius, or that of its footprint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Whether the radius is that of the plain fillet with the same ends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The spirals&apos; share of the turning; 1 leaves no arc</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve&apos;s length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch or other flat outline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far the outline may move</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner that turns by more stays sharp</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The largest distance from the original</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of corners that stay sharp</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where it is open, or facets still show</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solid, and its edges and faces to round</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The radius of the plain fillet with the same footprint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How many vertices and edges can have a size of their own</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The least radius of any section</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch, or another profile or path</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most that is cut back at a joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth only the tangent joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The vertices to smooth, such as Vertex2; empty for all</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Calm bends most gently; Wide may swing outward a little</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of joints that were smoothed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The radius of the tightest blend</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What was swallowed, and where it is open or tight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points of its own, as from a file, which come first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The airfoil&apos;s length from nose to tail</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The length that 1 in the file stands for</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Vertices, or objects that hold points, in order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points at which it stays sharp, counted from 0</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run on from the last point to the first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far from a point it may pass; 0 runs through each</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge to carry on from, or none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge to run into, or none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The spline&apos;s length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The largest distance of a point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Why a closed spline cannot be padded</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The size at one vertex, or of one edge</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The vertex or edge that has this size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The face, sketch or edges to start from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The face, sketch or edges to end on</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far the match of the two ends is turned</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How long it follows the walls, from −1, lean, to 1, full</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How smoothly it leaves the walls at its start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How smoothly it meets the walls at its end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cut the loft out of the Body&apos;s solid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The least radius of any section; 0 if all are straight</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral</name>
    <message>
        <source>The outline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fair takes a whole outline, not its {element}. Give “{label}” itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give the edges and faces by name, as in [&quot;Edge1&quot;, &quot;Face2&quot;].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fillet can have at most {most} sizes. Make it in several steps.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} of “{old}” is not on “{new}”, which now comes before. Pick it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That object has been deleted. Pick one that is in the document.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges are in different documents. Link one into the other&apos;s document first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The container must be a Body or a Part in the same document as the edges.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges depend on “{label}”, so the result cannot go inside it. Choose another container.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This was saved by a newer version of Spiral. Update the add-on to change it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD could not work with these edges ({error}). Check them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} of “{label}” was split. Pick the part that you mean.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} of “{label}” is gone, or moved while it was renumbered. Pick it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has no shape. Mend or recompute it, or pick another object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{subject} must be given as a document object, or (object, &quot;Edge1&quot;), not {pick!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” holds nothing named {name}. Check the path {path}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” is not a single edge. Pick one of its edges.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has no {element} now. Pick the edge again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} of “{label}” is not an edge. Pick an edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges of “{label}” were renumbered, and FreeCAD may link to them by number. Check what these refer to: {users}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Several objects make one outline only if they are whole, in one Part or in none, and in no Body. Pick one, or join them in a sub-shape binder first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} links to {count} elements. Pick just one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What was {element} of “{label}” cannot be found. Pick it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has nothing named {element}. Pick it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is empty: what it linked to is gone. Pick it again, or undo the deletion.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” is not a PartDesign or Part fillet, so it cannot be replaced.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has lost its solid. Mend it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has two radii at {vertex}, and a G2 fillet has one. Make them equal first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has a property {name}, and a G2 fillet needs that name. Rename it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{user}” refers to something that has changed. Check it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{user}” uses “{label}” in a way that a G2 fillet cannot take over. Take the fillet out of it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>sketch &quot;{sketch}&quot; was edited without the Spiral workbench. Refitted to be G2 again: {edges}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} of sketch &quot;{sketch}&quot; came through the clipboard or a transform, which rounds a spline. If it was a G2 curve it is neither G2 nor live now: delete it and make it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each refit moves its neighbours again. Remove the constraints on the curve and its ends, or release it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>sketch &quot;{sketch}&quot; needs its property {name}. It is back, with no expression.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} of sketch &quot;{sketch}&quot; was not refitted, so the profile is open. {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} of sketch &quot;{sketch}&quot; were not refitted, so the profile is open. {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a closed profile of sketch &quot;{sketch}&quot; crosses itself at {point}, so it cannot be padded.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a corner of sketch &quot;{sketch}&quot; cuts into another edge at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is not a sketch. Pass the sketch object itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} cannot be changed. {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no live blend, corner or spline at {edge}. Choose the curve itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch has redundant or conflicting constraints. Put that right first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where an edge is both blocked and dimensioned, remove one of the two and try again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Some constraints there say the same thing twice, which Sketcher notices only now. Remove one of them, or round the corners one at a time to find the place.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sketcher cannot solve the sketch with this curve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The same end was picked twice. Pick two different ends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends already meet. Use Corner to round the joint, or move them apart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position {position} of {edge} is not an end. Use 1 (start) or 2 (end).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its edges no longer meet at these ends. Move them back, or delete it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It cannot cut {edge} back: that is external, or a B-spline whose whole original is gone. Undo the last change, or release or delete the curve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} is in a Group or a Text, which would move and leave the corner behind. Delete that constraint, round the corners, and then group everything, points too. For a Text, close the sketch and use Smooth.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corners must be a list such as [(0, 2), (1, 2)], not {points}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No corner was given. Pick the point where two edges meet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner at {point} is already rounded. Select its curve to change it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner is where exactly two of the sketch&apos;s own edges end; {point} has {count}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>At {point} ends {edge}, a live curve. Release it before cutting it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position {position} of {edge} is not an end. Pick a point where two edges meet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A radius of {radius:g} mm does not fit these {count} corners together. The largest radius that does is {largest:g} mm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Making the sketch&apos;s other corners smaller may leave more room.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its stored options are damaged. Delete it and make it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It was made by a newer version of the Spiral workbench. Update the add-on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{pick} names no place in a sketch. Give (index, 1) for a start, (index, 2) for its end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the horizontal axis</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the vertical axis</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch has no geometry with index {index}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no ends to {edge}. Choose a line, an arc or an open B-spline; trim a closed curve first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch has no {edge}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} is out of date. Recompute the sketch.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve has no shape to keep while it does not fit. {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose curves of one kind: only corners, say, or only blends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Curves follow each other in a ring ({names}). Release one of them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It follows {edge}, which was not refitted either.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its control points are exposed, and would hold the old shape. Hide its internal geometry, or release it. To trim or split the curve itself, undo and release it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One of its edges has collapsed ({error}). Undo the last change.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its start is no longer tied to an edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its end is no longer tied to an edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Make it coincident with the end of one, or release or delete the curve. To trim or split the curve itself, undo and release it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge that it joined was deleted, and another is tied to the same end. To follow {first} and {second} from now on, double-click the curve and click OK; or release or delete it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the live curves of sketch &quot;{sketch}&quot; were not refitted and may no longer be G2. {error}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A {kind} in a sketch has no option {name}. It has {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The expression {expression} for the {name} has no value: {error}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The expression {expression} gives {value}, which cannot be a {name}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points must be a list, such as [0, 1, (2, 1)].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} is not a spline.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A spline cannot follow its own ends. Pick the points there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The option {name} must be True or False, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge that it carried on from is gone. Double-click the spline and click OK to leave that end free, or make the end coincident with another edge&apos;s.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{pick} is no point of the sketch. Give a point&apos;s index, or (index, position).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An option of the sketch&apos;s live curves. It may be an expression.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch cannot depend on {expression}: {error}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The profile</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth takes a whole profile, not its {element}. Give “{label}” itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The joints must be a list such as [&quot;Vertex2&quot;]. Leave it out to smooth them all.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” has no vertex named {name!r}. Choose the joints again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is empty: what it linked to is gone. Pick it again, or double-click the spline and click OK to leave that end free.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points must be an object, or a list of objects and of (object, &quot;Vertex1&quot;). For bare coordinates, use spline_curve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A point</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points is empty: what it linked to is gone. Pick the points again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} is no vertex of “{label}”. Pick a vertex, or the whole object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” is not a row of points. Pick its vertices one by one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spiral needs the Python package numpy, which FreeCAD could not load: {error}

Install numpy for the Python that FreeCAD uses, then restart FreeCAD.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter a length, such as 5 mm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter an angle, such as 30°</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter a number from {low} to {high}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Teeth as long as the curvature. A step in their outline is a jump.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Comb</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This follows an expression. Press = to change or discard that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Expression</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Store in Variable Set</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Enter an expression (=)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Curvature against length</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Curvature (1/{unit}) along length ({unit})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Straight at {place}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Radius {radius} at {place}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The expression {text} has no value now. Change or clear it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{radius} does not fit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sketcher&apos;s Offset leaves out B-splines, and so Spiral&apos;s curves. To offset the whole profile, press Esc, close the sketch and use Part &gt; 2D Offset, or Thickness on its Pad.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Offset</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This FreeCAD draws sketches in a way that Spiral does not know. Live curves stay right, but may show their combs, lack their labels, and lag behind a drag. Update the add-on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spiral in sketches</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reverse</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far back along the first edge the blend starts. Or drag its handle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reverse: leave the first edge in the other direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>End</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far along the second edge the blend ends. Or drag its handle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reverse: enter the second edge in the other direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fit ends</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep both ends where one spiral is most even</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Calm</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Wide</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Single spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parabola 1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Parabola 2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Long spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Method</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Calm changes its curvature as gently as it can. Automatic is made of fewer pieces. Wide may swing outward, for a larger radius. The others insist on one spiral.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From lean, at -1, to full, at 1; for one spiral, from one end to the other</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shape</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Extra turns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Whole turns added to the long spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Continuity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 matches the edges&apos; curvature. G3 also matches how fast it changes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Include both edges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Make one wire of the blend and its edges, trimmed or extended to it</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>End circles</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The circles of curvature at both ends. A spiral needs them not to meet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The two arcs through both ends that enclose every short spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A straight line: both ends lie on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An arc of radius {radius}: both ends lie on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A G2 space curve with least radius {radius}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A G{order} chain of spirals with least radius {radius}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One long spiral: {change}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One G3 spiral: {change}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One spiral: {change}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One spiral needs both edges in one plane.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is several spirals because {why}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It misses an edge, which it would meet beyond the far end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It stops short of an edge. Include both edges to close the gap.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It stops short of both edges. Include both edges to close the gaps.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>radius goes from {first} through straight to {last} the other way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>radius falls from {first} to {last}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>radius grows from {first} to {last}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>straight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>one spiral cannot follow the way that the edges&apos; curvature is changing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>both ends are straight, and one spiral needs a curved end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the end circles touch, and one spiral needs a gap between them</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the end circles run against each other, and one spiral needs one reversed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the end circles cross, and one spiral needs them nested or, for an S, apart</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>one spiral would be too uneven here, but may do with the ends moved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>only a long spiral joins these ends, unless they are moved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That is off the edge. Give a length from 0 to {length}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The same end was picked twice. Select two edges.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select two edges, or the point where they meet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner has two edges, and this point has {count}. Select the two edges.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The least radius of the corner, or that of its footprint. Or drag a handle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Same footprint as a plain fillet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner ends where a plain fillet of this radius would, and is tighter in its middle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smoothing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The share of the turning that the spirals take; at 1 there is no arc</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>spiral, arc, spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>two spirals</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner of {parts}: least radius {radius}, up to {cut} off each edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} corners of {parts}: least radius {radius}, up to {cut} off each edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The radius follows {expression}. Change that, or press = in the field.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click more corners to add them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Change the arc&apos;s dimension, which drives the radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Switch this off to leave the arc, and what depends on it, where it is</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All {count} corners that share this radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Switch this off to give the chosen corners a radius of their own</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select a sketch, a flat wire or a text.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fair works on a flat outline, not on a solid. For a Pad, select its sketch in the tree.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Within {deviation} of the original. Edges: {edges} → {count} (lines {lines}, arcs {arcs}, splines {splines}). Extrema of curvature: {before} → {after}. Sharp corners: {corners}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tolerance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far the outline may move. Facets and noise within it go.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Corner angle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner that turns by more than this stays sharp</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dots mark sharp corners. The plot shows the longest wire: blue before, orange after.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select edges or faces of one solid; or a Body or plain fillets, to make those G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select edges or faces of the solid, not its points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The radius of the plain fillet that has the same footprint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The spirals&apos; share of the turning. At 1 there is no arc.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A face stands for its sharp edges. Tangent edges follow by themselves.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click an edge or a face to add it, or to take it out. For another size, click a vertex or mark an edge in the list, and type it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click the edges or faces to round.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G{order} to the faces on both sides, with a least radius of {radius}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Size is not used, since the other sizes cover the whole fillet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is a full round: the face between the fillets is gone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It narrows to a point where a sharp edge goes on, or where its faces become tangent.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Between two edges that stay sharp, its corner ends sharply too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Thickness cannot hollow its mitres; for that, round the third edge there too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The fillet still runs along {edges}, as it follows tangent edges. To leave that sharp, take out {others} too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only edges and faces of “{label}” can be added.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is smooth already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It takes the place of “{label}”.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its solid is gone. Undo the deletion, or delete this too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Left out, as gone or no longer sharp: {names}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select edges, a face, a wire, a sketch or a solid to inspect.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tolerances: gap {gap} mm, angle {angle}°, curvature {share} %.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gap
{unit}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no joints: each edge stands alone and is G2 throughout.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every joint is {grade} ({count} in all).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{grades}. Click a row to see that joint.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tolerances: angle {angle}°, curvature {share} %.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each object is graded alone. To grade where they meet, join them with Part&apos;s Union.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no seams: no two faces share an edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every seam is {grade} ({count} in all).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{grades}. Click a row to see that seam.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} folds: it is offset by {offset} from a face whose least radius is {radius}. Make the wall thinner than that radius, or the rounding larger.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table lists {count} more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The surface doubles back in {names}, as where a sweep or a loft turns too tightly.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Curvature
step, 1/{unit}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Angle
°</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seams of the whole solid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Zebra stripes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A stripe breaks at a G0 seam, and has a kink at a G1 seam</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Width</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grade up to G3</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grade</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fold</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Gap</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Inspecting. Esc cancels.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Making the stripes. Esc cancels.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Geometry was added or deleted meanwhile. Cancel, and select again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Make it a plain spline that no longer follows its edges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Release</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select the live curves to release.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most that is cut back from an edge at a joint. Or drag a handle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Calm changes its curvature as gently as it can. Automatic is made of fewer pieces. Wide may swing outward a little.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep sharp corners</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth only the joints that are tangent already</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click a joint&apos;s marker to leave it out or take it in.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No joint gets a blend.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing changes: every joint that is not G2 is left out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing changes: every joint is G2 already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 at {count} of {all} joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 at every joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{done}, within {deviation} of the original.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A chosen joint is gone. Click a joint to choose again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How far from a point the curve may pass, to be fairer. At 0 it runs through each.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Closed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run on from the last point to the first</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click a point to add or remove it. Click an edge to carry on from it, or to stop that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A straight line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Straight lines.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Circular, with radius {radius}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Extrema of curvature: {extrema}. Least radius {radius}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Within {deviation} of {count} points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Through {count} points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 to the edge at its start.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 to the edge at its end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 to the edges at both ends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A curve in space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Mark corners</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>While this is on, click a point to keep the spline sharp there, or to undo that</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click a point&apos;s marker to make it a corner, or smooth again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click the next point.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select points of the sketch in order, and at most one edge for each end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From file…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Read points or an airfoil from a text file. The document keeps the points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Columns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The names or numbers of the columns for x, y and perhaps z, such as 2, 3, 4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Chord</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The airfoil&apos;s length from nose to tail</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>File&apos;s unit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The length that 1 in the file stands for, such as 1 in</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An empty document cannot work out an expression. Clear it, and set it later.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click points in order or a wire, or choose a file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Now select the points to run through.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select points in order, or a wire, a sketch or a Points object, and at most one edge for each end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The selection holds {count}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Click the second edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Both picks mean the same end of one edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is not a single edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} ({label}) is not the end of exactly one edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select two edges, each near the end to join.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{title}: {advice} Esc cancels.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use {tool}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select the second of the two edges or end points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select two edges or two end points of the sketch, or one blend to change it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select the other edge of the corner.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select a corner point, edges that meet or a fillet; or corners&apos; curves to change them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another task is open. Finish or cancel it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A newer version of Spiral made this. Update the add-on to change it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The two ends coincide at {point}, so there is no room for a blend. Move the start and the end back along their edges, or round the joint with Corner or Smooth.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends are too near the limit of this method for an accurate curve. Use the automatic method, or move an end along its edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A parabola&apos;s image or a long spiral cannot be G3. Use the automatic method, or use G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends have a G2 spiral, but no G3 one was found. An edge whose curvature is changing the other way rules it out. Use the automatic method, move an end, or use G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A G3 blend is flat, but these edges lie in no common plane. Bring them into one plane, or use G2 to get a space curve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A spiral is flat, but these ends lie in no common plane. Bring the edges into one plane, or use the automatic method to get a space curve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ends can be fitted only on edges in one plane. Turn Fit ends off.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No placement of the ends has a spiral. {advice}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Both ends are straight, so any curvature between them must rise and fall again. Turn Fit ends off, and the automatic method joins them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{cause} Or turn Fit ends off, and the automatic method makes a chain.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges&apos; circles very nearly touch, or need a long spiral. Move the edges, or turn Fit ends off.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lengthen an edge, move the edges apart, or turn Fit ends off to get a chain of spirals.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The shape</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The extra turns must be a whole number from 0 to 100, not {turns!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The start, a fraction of its edge&apos;s length,</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The end, a fraction of its edge&apos;s length,</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner at {point} would be too small for its coordinates to hold the curvature. Use a larger radius.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No corner at {point} has the footprint of a radius of {radius:g} mm, since an edge there is curved too tightly. Use a smaller radius, or ease the fillet&apos;s ends with Smooth.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A radius of {radius:g} mm does not fit the corner at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No smaller one does either: lengthen the edges, or join them with Blend.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The largest radius that does is {largest} mm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>If the short lines there are facets of a curve, use Fair on the outline first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The same edge was given twice. Pick two edges, or use Smooth on a closed one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The radius</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The smoothing must be above 0. Without spirals the corner is a plain fillet, not G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The smoothing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge stops short of the corner at {point}, and the arc that would extend it is only G2. Lengthen the edge, use a larger radius, or use G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges are tangent at {point}, so there is no corner. Use Smooth to make it G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges double back at {point}. Open the angle between them, or use Smooth.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These edges do not meet, even if extended, so they have no corner. Join them with Blend instead.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner is flat, but these edges lie in no common plane. Bring them into one plane, or join them with Blend.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>More than two edges meet at {point}, and a profile cannot branch. Remove the extra or doubled edge, or make it construction geometry.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{subject} is not one edge. Give a single edge, such as shape.Edges[0].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{subject} has no length, or no ends. Choose another edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The first edge</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The second edge</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge has no finite curvature at {point}, where its poles coincide. Join a little way along the edge, or move those poles apart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge&apos;s poles coincide at {point}, so it has no rate of change of curvature to match there. Join a little way along the edge, or use G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no profile to work on. Give a wire or a sketch that has edges with ends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no profile to work on: the edges have no length.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This profile has more than {most:,} joints. Simplify it, or take it in parts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give a wire, a face, a sketch or a list of edges, not a {kind}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no profile to work on: the shape is empty. Draw or recompute it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This profile is not flat. Bring its edges into one plane, or take it in parts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD cannot read this kind of edge. Convert it to a B-spline first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD could not join the result into one wire. Try a slightly different size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The report and the progress must be functions.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tolerance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner angle</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tolerance is too fine for this outline. Give at least {least:.2g} mm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No fair curve stays within the tolerance near {point}. Lower the corner angle so that a corner stays there, or raise the tolerance.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The outline crosses or touches itself at {point}, or all but does. Move its edges apart there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Some facets are deeper than the tolerance, and still show. Try {size:.2g} mm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD&apos;s plain fillet loses a face here, such as that of a closed cavity or of a small hole. Fillet before making that, or try a smaller size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It breaks through a wall, or into a hole. Try a smaller size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It would swallow another solid. Try a smaller size, or fuse the two.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A face beside it changes its curvature too abruptly to be matched. Make that face G2 first, or try a smaller size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner at ({x:.4g}, {y:.4g}, {z:.4g}) has no G2 form. Round all the edges that meet there in one step, with those of any earlier fillet; or in separate steps, the larger size first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sizes that meet in the corner at ({x:.4g}, {y:.4g}, {z:.4g}) are too unlike for one surface. Fillet the edges of the larger size first, and the others in a second step.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G3 is possible only along lines and circles, at one size, and in square corners. Choose G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It does not meet the next face cleanly. Try a smaller size, or fillet before the feature that it runs into.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is wider than the face beside it, and runs against {face}. Try a smaller size, or fillet before making that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is wider than the face beside it, {face}. Try a smaller size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It has a corner at ({x:.4g}, {y:.4g}, {z:.4g}), where the part&apos;s own curvature jumps, as it does beside a plain fillet. Make that G2 first, or round all the edges there in one step.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It runs over a slight kink, where FreeCAD&apos;s own fillet leaves a gap. Take the kink out of the profile with Corner, Smooth or Fair.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its faces become tangent, or one bends as tightly as the fillet, which leaves no room for spirals. Try a smaller size, or leave this edge out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is nothing to round. Pick sharp edges, or faces.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge or face is not part of this solid. Take it from the solid itself.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{pick!r} is not an edge or a face. Give one, or a name such as &quot;Edge1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solid has no {name}. Pick its edges again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} has no sharp edge to round: the faces there are tangent already. Pick a sharp one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge bends too tightly for this size.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD cannot make even a plain fillet of {size:g} mm on {edges}, and no smaller size was found that works. Pick other edges, or fillet them in separate steps. If they run over an earlier fillet, round its edges and these in one step instead.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It works with every size at {percent:g}% of what it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A size of {smaller:g} mm works.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The fillet on {edge} cannot be made G{order}. {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Or widen the bend; if an earlier fillet made it, round its edges and these in one step.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solid is not valid, so it cannot be filleted. Check Geometry shows where.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD cannot make even a plain fillet of {size:g} mm on {edges}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{names} and {count} more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The joints must be a list such as [(0, 2), (1, 2)], not {points}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no tangent joint to ease. Pick a point where a line runs into an arc.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges make a corner at {point}. Round it with Corner.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The joint at {point} is G2 already. Leave it out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{what} must be at least {least:g} mm, or the kernel cannot hold its shape.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give sizes by the names of edges and vertices, as in {&quot;Vertex3&quot;: 6}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The solid has no {name}. Take that size out, or pick it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The size at {name}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The smoothing must be above 0. Without spirals it is a plain fillet, not G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fillet needs a solid. Use Part&apos;s Convert to solid on this shell first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fillet needs a solid. For a sketch or a profile, use Corner or Smooth.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} must be True or False, not an array.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{subject} must be a length above 0, in mm, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{subject} must be a number from {low} to {high}, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no {subject} {value!r}. Choose one of: {choices}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{subject} must be a point, such as Vector(10, 0, 0) or a vertex, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give a shape, a sketch or a list of edges, not a {kind}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is nothing to check: the shape is empty. Draw some edges, or recompute it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no faces to check. Give a solid or a shell.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>even a small blend there runs into another part of the profile</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The profile crosses or touches itself at {point}. Move its edges apart there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its edges double back on each other, or they or the size are too short</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The joint at {point} cannot be smoothed: {trouble}. Change the profile there, or leave this joint out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A sliver or gap of {size} mm at {point} was swallowed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} slivers or gaps were swallowed, the largest of {size} mm at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An edge was drawn twice for {size} mm at {point}, and is taken once.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{count} edges were drawn twice and are taken once, the longest of {size} mm at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It crosses itself at {point}, so it cannot be padded. Check the order of the points there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It lies in no plane, so it can be swept along but not padded.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is open: there is a gap of {size} mm at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is open: there are {count} gaps, the least of {size} mm at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is open, from {start} to {end}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is much tighter than its size at {point}, with a radius of {size} mm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is much tighter than its size at {count} joints, down to a radius of {size} mm at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Two of its faces touch or overlap at {point}. Fuse them first to pad them as one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>At {point} it is a curve made of short lines, and Smooth makes a bump of each joint. Use Fair to get one curve.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The report must be a function, such as a list&apos;s append.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{fillet}” stays plain. {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” fails when it is recomputed as it is ({error}). Mend it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” is out of date, and fails in a copy of the document ({error}). Recompute the document, and mend it if it fails there too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A corner there would move the profile. Ease the arc&apos;s ends with Smooth.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sketch would no longer be fully constrained. Give the arc a radius first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It moves when the sketch is solved. Recompute, and try again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>method</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is nothing to smooth: the edges have no length.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A joint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The joints must be a list of points or vertices, or None for all.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no joint at {point}. Pick a point where two edges meet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points must be a list of vectors, vertices, or two or three numbers each.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This shape has several separate wires. Pick one wire, or its vertices.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge at the start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge at the end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tolerance must be 0 or a positive length, in mm, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A closed spline has no ends to join to edges. Open it, or leave the edges out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The progress must be a function.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A curve needs at least two different points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve between these ends runs off to infinity. Turn or move an end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No fair curve was found between these ends. Turn or move one of them a little.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No spiral exists: both ends are straight, so any curvature between them must rise and fall again. Move an end onto a curved edge, or let the automatic method make a chain.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No spiral exists: the ends&apos; circles of curvature touch, as a line and a tangent arc do. Move the edges so that a gap opens between the two circles.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No spiral exists: the ends&apos; circles of curvature run against each other. Move an edge, change a radius or reverse a direction, so that one circle lies inside the other&apos;s turn or, for an S, clear of it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No spiral exists: the ends&apos; circles of curvature cross. Move an edge, change a radius or reverse a direction, so that one circle lies inside the other&apos;s turn or, for an S, clear of it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only a long spiral, one that winds round an end, joins these ends. Slide the ends along their edges, usually further apart, or ask for a long spiral.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ends turn too far from the line between them for one short spiral: their angles to it add up to over 180°. Slide the ends along their edges, or ask for a long spiral.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The {which}&apos;s {name} is NaN. Give finite numbers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The {which}&apos;s {name} is infinite. Give finite numbers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ends&apos; numbers are too large to compute with. Give them in a larger unit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The two ends coincide, so there is no room for a curve. Move them apart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends make so nearly the same angle with the line between them that a short spiral would be an arc with a jump of curvature. Slide the ends along their edges, or ask for a long spiral.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The shape must be between -1 and 1, not {shape}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An end&apos;s rate of change of curvature is not finite.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No fair G3 curve was found between these ends. Move an end, or use G2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number of extra turns must be a whole number from 0 to {most}, not {turns}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ends&apos; circles of curvature too nearly touch for a long spiral. Open the gap between them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends are outside the parabola&apos;s range: they turn too far from the line between them. Use the general spiral or the automatic method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends are outside the parabola&apos;s range: their circles nearly touch. Use the general spiral or the automatic method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These ends are outside the parabola&apos;s range: their lens is so narrow that the parabola all but has a cusp. Use the general spiral or the automatic method.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve through these points all but has a cusp. Move the nearest points apart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tolerance must be 0 or a positive number, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A closed curve has no ends to prescribe. Leave them free, or leave the curve open.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A closed curve needs at least three different points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve would turn straight back near point {number}. Add a point to lead it round, or make that one a corner.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve would swing far out near point {number}. Add a point there, to ease the turn.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are more than {most:,} points. Thin them out first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Point {number} has a coordinate that is NaN. Give finite numbers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Point {number} is infinite or too far out to compute with.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The points must be pairs of numbers, as in an n x 2 array.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An end has a number that is NaN or infinite. Give finite numbers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This FreeCAD writes shapes in a form that Fillet does not know. Update Spiral, or use FreeCAD&apos;s own fillet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{user}” stays on “{old}”, since “{spoilt}” would not work with “{new}” in its place.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That would leave the profile open at {point}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The curve would cut into another edge at {point}. Make it smaller, or move that edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That would change a dimension ({kind}) of {value:g}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That would change {path} of “{label}”, which names a constraint by its number. Give that constraint a name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use it in “{label}”</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What is made from the profile is made from the result instead</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spiral failed unexpectedly ({kind}: {error}). That is a fault in Spiral, not in your model, and the log has its traceback. Other values or edges may get round it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} must be one vertex or edge of the solid, which has no other size. Pick it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{face} of “{label}” is changed by a later feature. Pick it on the last one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no solid to subtract from. Put both ends in a Body with one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From a pocket&apos;s floor a loft runs into the solid. Subtract it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From an outer face a loft runs out of the solid. Add it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each end</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges at one end of a loft must be those of one object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” comes after the Body&apos;s Tip. Set the Tip to it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pick one face or a sketch at each end for a solid, or edges at both for a sheet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{user}” in the document “{document}” is built on it, and would not follow. Close that document first, and check it afterwards.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{user}” would move, or lose what it is built on. Make this change first, and build that anew.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{user}” would fail ({error}). Change that first, or leave this as it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The change is first tried on a copy, which could not be saved ({error}). Make room in the folder for temporary files.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges beside {edge} cannot be extended to a corner. Ease the arc&apos;s ends with Smooth, or delete it and use Blend.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corner at {point} is gone, or moved while points were added or removed. Double-click the spline, and mark its corners again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no document to add the spline to. Open or create one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The container must be a Body or a Part in the active document.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give a Body, or a list of plain fillets and sketches.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These are in different documents. Take one document at a time.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{edge} of “{label}” is not a fillet. Give the index of a sketch fillet&apos;s arc.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{label}” is not a Body, a plain fillet or a sketch. Choose one of those.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{sketch}, {edge} at {point}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The fillet eases to this size at the vertex, or has it all along the edge</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For more sizes, press OK and open the fillet again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select two flat faces or sketches, or edges of two faces for a sheet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Now select the face that the sheet carries on from at each edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tangent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Touching</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 matches the walls&apos; curvature, and Tangent only their direction</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Twist</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Turns the match of the two ends. Corners hold on to the nearest corners.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fullness</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A fuller loft follows the walls further before it turns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Subtract</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cut the loft out of the Body&apos;s solid</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 to the walls at both ends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>just touches</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>is tangent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>is G2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It {start} at the start, and {end} at the end.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is straight.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Along it the least radius is {radius}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>At its thinnest the wall is about {thickness}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One of its ends is gone. Pick it again in Start or End.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select edges or points where a line runs tangentially into an arc, as in a slot.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G2 at the joints ({count}): least radius {radius}, up to {cut} off each edge.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Points and airfoils ({endings});;All files (*)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spline from a file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plain fillets</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each one that is ticked becomes a G2 fillet with the same footprint</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None of these fillets can be made G2. The list says why.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tick the fillets to replace.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>G{order} for {count} of {all} plain fillets, with the same footprints.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Those with a warning sign stay as they are.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Replacing plain fillets ({count}), first on a copy. This can take minutes…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{sketch}, {edge}: R {radius} at {point}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} has a size, but no fillet runs there. Add its edge, or take that size out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} cannot have a size, since {other} has its own from end to end. Take one of them out. For a taper, give sizes to the edge&apos;s vertices alone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} and {other} are too close to have different sizes. Take one of them out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Move the ends apart, or turn them towards each other.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Bring the twist and the fullness nearer to 0, or move the ends apart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft would fold at {place}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft would cross itself at {place}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A bore would break through its wall at {place}. A thicker wall may help.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The outline has a gap, or a kink inside an edge, at {place}. Close it, or redraw it with Fair.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The walls change direction too abruptly at {place} for a loft to be tangent to them. Cut the end back from there, or let it just touch.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The walls change curvature too abruptly at {place} for a loft to be G2 to them. Cut the end back from there, or make it only tangent.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The seam along the loft at {place} would be less smooth than that between the walls. Make that end only tangent, or pad it a little first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft would be pinched at {place}. Move the ends apart.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} is not a face of that shape. Give one of its own, or &quot;Face1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{element} is not an edge of that shape. Give one of its own, or &quot;Edge1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each end of a loft needs a shape with edges, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The ends have {first} and {second} holes, and each hole needs a partner. Add or fill one, or loft without holes and subtract a second loft.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One face is a pocket&apos;s floor and the other is not. Pick two of the same kind.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One end has several faces but is no solid. Make it one, or pick its edges.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pick the flat face of each solid at which the loft starts.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The face at {place} is not flat. Pick a flat end, or cut one with a Pocket.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A sketch at the end of a loft must be one flat, closed outline, which may have holes. Close it, and take out what crosses it or lies outside.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge at {place} has no single wall behind it. Mend the solid.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The wall at {place} stands on the side where the loft would be. Pick a free end face.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The wall at {place} runs on flat from the end face. Loft before rounding that edge, or refine the solid if the face is split.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD could not join the loft to the solid. It may graze another face: move an end a little, or change the fullness.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft would cut the solid in pieces. Make it narrower or shorter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft does not touch the solid. Move an end, or use another Body.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft misses the solid, so it would take nothing away. Add it instead.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft lies inside the solid, so it would add nothing. Subtract it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The twist</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The fullness</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The continuity must be 0, 1 or 2, or one for each end, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pick at least one edge at each end of the sheet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edge at {place} does not bound exactly one face. Pick it together with the face that the sheet carries on from.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One end is a closed loop and the other is open. Pick two of the same kind.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only a loft between closed loops can twist. Set the twist to 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FreeCAD could not join the loft&apos;s faces soundly. Take very short edges out of the outlines, or change the twist a little.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no room to turn from {place} to the other end. Move the ends apart, or turn them towards each other.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The two ends touch at {place}. Move them apart, or pick two others.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The loft would swing through its own end at {place}. Move the ends apart, lower the fullness, or let it just touch them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Both ends are at {place}. Move them apart, or pick two others.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The face at {place} looks away from the other end. Pick one that looks towards it, or pad the other end until the two are more nearly level.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is not clear which hole goes to which. Lay them out alike in both ends.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A wall is pinched to a point at {place}. Cut it back from there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One outline has {count} edges, and a loft takes at most {most}. Replace them with a few by Fair.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges branch at {place}. Each end must be one plain chain or loop.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The edges break off at {place}. Pick edges that follow on from each other.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The corners must be a list of the points&apos; indices, such as [0, 12].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no point {index} to be a corner: they count from 0 to {last}. Choose one of those.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These corners leave nothing but a line there and back. Add a point beside it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>these count the points of an airfoil&apos;s sides, but it has {upper} and {lower}. Mend the file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give two or three columns, each by its name or its number, such as 2, 3, 4.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file has no column “{column}”, or it is given twice. Give numbers from 1 to {width}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the axes are in rows. Transpose the table, so that each line is a point.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” is an angle, but the points must be x, y and z. Convert them, or give the columns {columns} to take these numbers as lengths.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” may be the third coordinate. Give the columns: {flat} without it, or {full}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it is not clear which of these {count} columns are the coordinates. Give the columns, such as {example}, or name just one each x, y and perhaps z in a header.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line {number}, “{line}”: {cause}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The path must be a file&apos;s name, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no file “{path}”. Check its name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{path}” cannot be read ({cause}). Close it elsewhere, or copy it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This is no text file with a point on each line. Save it as CSV or as plain text.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This file has more than {most:,} lines. Thin its points out first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The scale must be a number above 0, not {value!r}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The chord</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These points are no airfoil, and so have no chord. Give a scale.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give either a chord or a scale, not both.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An airfoil whose blunt tail is closed by a line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An airfoil with a sharp tail.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a number is too large. Mend or remove that line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{unit}” is no unit that Spiral knows. Unless you give a scale, 1 is 1 mm.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line {number} is taken for a header, with {names} as {axes}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a point needs two or three plain numbers, without units. Mend the file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There are no points in this file. Each needs a line with two or three numbers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>this looks like a total and not a point. Remove that line.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>column {column} has no number. Mend that line, or start it with # and a space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{cell}” is not a plain number. Mend that line, or start it with # and a space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Converted to mm from the file&apos;s unit: {items}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it has other columns than the rest of the file. Mend that line; if commas are decimal ones, put semicolons between the numbers.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the comma in “{cell}” may mark decimals or thousands. Save the file with decimal points throughout, and no separator of thousands.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>the point in “{cell}” may mark decimals or thousands. Save the file with no separator of thousands.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{cell}” may be one number or two. Save the file with decimal points and no separator of thousands, or give the columns.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Passed over as text: line {items}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Left out: column {items}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select one sketch or wire, or some of its points.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth works on a sketch or a wire, not on a solid or its faces. For a Pad, select its sketch in the tree.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>keep_link takes a number as the radius of corners that a plain dimension of the sketch drives. Leave it out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} does not apply to this spline: Chord is for an imported airfoil, and Scale for other imported points. Set it back to 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{cell}” is not a plain number or name, so this may be a point or a comment. Mend that line, or start it with # and a space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its unit is “{cell}”, but the file also has “{unit}”. Give all points in one unit.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Blend</name>
    <message>
        <source>Blend</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blend: Join Two Edges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Joins two selected edges with a curvature-continuous (G2) curve.
Click each edge near the end to join, or near its middle for the nearest end.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Corner</name>
    <message>
        <source>Corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Corner: Round a Flat Corner</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rounds a sharp corner of a sketch or a flat wire to a radius, with no jump in curvature (G2).
Select two edges or the point where they meet; in a sketch, any number of corners or fillets.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Fair</name>
    <message>
        <source>Fair</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fair: Redraw a Rough Outline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Redraws a traced, faceted or wobbly outline as a few lines, arcs and fair (G2) curves.
Select the sketch, wire or text, or all the pieces of an import.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Fillet</name>
    <message>
        <source>Fillet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fillet: Round a Solid&apos;s Edges</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rounds edges of a solid with a curvature-continuous (G2) fillet.
Select edges or faces to round; or a Body or plain fillets, to make those fillets G2.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Inspect</name>
    <message>
        <source>Inspect continuity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grades every joint or seam as gap, G0, G1 or G2, and shows curvature combs or zebra stripes.
Select edges, a face, or whole wires, sketches and solids.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Loft</name>
    <message>
        <source>Loft</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loft: Join Two Faces</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Joins two flat end faces with a solid that is curvature-continuous (G2) to their walls.
Select two faces or sketches, or edges of two faces for a sheet.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Release</name>
    <message>
        <source>Release</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Makes the selected live curves plain splines, which no longer follow their edges.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Smooth</name>
    <message>
        <source>Smooth</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Smooth: Ease a Profile&apos;s Joints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Takes the jumps in curvature out of a clean profile (G2), and keeps its edges.
Select a sketch, a wire or some of its points; in a sketch, the tangent joints of a slot or a pill.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Spiral_Spline</name>
    <message>
        <source>Spline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Spline: Curve Through Points</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs a fair, curvature-continuous (G2) curve through points, or within a tolerance of them.
Select points in order, or a wire, a sketch or a Points object. Add an edge to carry on from it.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Workbench</name>
    <message>
        <source>Spiral</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Curvature-continuous (G2) blends, corners, splines, fillets and lofts</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
