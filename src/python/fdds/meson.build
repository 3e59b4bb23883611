# On Debian, Meson's own choice under /usr/local is a folder that Python does not search.
searched = run_command(
  python,
  ['-c', 'import sysconfig; print(sysconfig.get_path("platlib"))'],
  check: true,
).stdout().strip()
use_searched = not get_option('wheel') and searched.startswith(get_option('prefix') / 'lib')
package_folder = (use_searched ? searched : python.get_install_dir(pure: false)) / 'fdds'

# The package has its own libfdds and worker, so it needs no search path, and a wheel is complete.
package_worker = executable('fdds-worker', kwargs: worker_parts, install: true, install_dir: package_folder)
if with_cadical
  install_data(cadical_notice, rename: 'CaDiCaL-licence.txt', install_dir: package_folder)
endif
package_library = shared_library(
  'fdds',
  kwargs: library_parts,
  name_suffix: 'so', # the package loads it by this name on a Mac too
  link_depends: package_worker,
  install: true,
  install_dir: package_folder,
)

package_files = [
  '__init__.py',
  '__init__.pyi',
  '_display.py',
  '_functions.py',
  '_library.py',
  '_notation.py',
  '_table_values.py',
  '_tables.py',
  '_values.py',
  'kernel.py',
  'py.typed',
]
install_data(package_files, install_dir: package_folder)

# With these, the folder above this one in the build tree serves as PYTHONPATH.
foreach name : package_files
  configure_file(input: name, output: name, copy: true)
endforeach
package_path = meson.current_build_dir() / '..'
