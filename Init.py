from SpiralWorkbench import startup

startup.start()
