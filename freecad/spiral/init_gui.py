from SpiralWorkbench import startup

startup.start_gui()
