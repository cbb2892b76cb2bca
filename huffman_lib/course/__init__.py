"""The notebooks as files: the working folder, homework masters, and folders of output."""
