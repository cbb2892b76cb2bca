# conda env create -f environment.yml, from this folder.
name: huffman-course
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - bitarray>=3.0
  - charset-normalizer>=3.4
  - ipywidgets>=7.7.1
  - jinja2>=3.1
  - jupyter>=1.1
  - jupyterlab>=4.4
  - lazy_loader>=0.4
  - matplotlib>=3.10
  - nbformat>=5.10
  - nbgrader>=0.9.6
  - nbval>=0.11
  - networkx>=3.4
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.3
  - pillow>=10.0
  - psutil>=5.9.5
  - rich>=13.9
  - typer>=0.29
  - pip
  - pip:
      - -e .[teach]
