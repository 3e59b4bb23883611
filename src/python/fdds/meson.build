# The package has its own copy of libfdds, so it needs no search path, and a wheel is complete.
package_library = shared_library(
  'fdds',
  kwargs: library_parts,
  install: true,
  install_dir: python.get_install_dir(pure: false) / 'fdds',
)

package_files = ['__init__.py', '_functions.py', '_library.py', '_tables.py', '_values.py', 'py.typed']
python.install_sources(package_files, subdir: 'fdds', pure: false)

# With these, the folder above this one in the build tree serves as PYTHONPATH.
foreach name : package_files
  configure_file(input: name, output: name, copy: true)
endforeach
package_path = meson.current_build_dir() / '..'
