project(
  'fdds',
  'c',
  version: '2.0.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
graphviz = dependency('libcgraph', required: get_option('graphviz'), include_type: 'system')

# CaDiCaL is linked statically, so it is used only if its notice can be shipped with the worker.
cadical = cc.find_library('cadical', has_headers: 'ccadical.h', required: get_option('cadical'))
cadical_notice = get_option('cadical_notice')
with_cadical = cadical.found() and import('fs').is_file(cadical_notice)
if cadical.found() and not with_cadical
  lack = 'CaDiCaL needs its licence notice, and there is no @0@; set cadical_notice'.format(cadical_notice)
  assert(not get_option('cadical').enabled(), lack)
  warning(lack)
endif

# Only src/os, and the tests, see more than POSIX.
add_project_arguments(
  '-D_POSIX_C_SOURCE=200809L',
  '-D_DARWIN_C_SOURCE',
  '-DWITH_GRAPHVIZ=@0@'.format(graphviz.found().to_int()),
  '-DWITH_CADICAL=@0@'.format(with_cadical.to_int()),
  '-DFDDS_VERSION="@0@"'.format(meson.project_version()),
  language: 'c',
)

# For the code we write; Flex and Bison's output gets only the default warnings.
strict_warnings = cc.get_supported_arguments(
  '-Wconversion',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wold-style-definition',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

subdir('grammar')
subdir('src')
if get_option('wheel')
  subdir_done()
endif

install_man('docs/fdds.1')
install_data('CHANGELOG.md', install_dir: get_option('datadir') / 'doc' / 'fdds')
install_subdir('scripts/examples', install_dir: get_option('datadir') / 'fdds')
install_subdir('docs', install_dir: get_option('datadir') / 'doc' / 'fdds', strip_directory: true, exclude_files: ['fdds.1'])

cunit = dependency('cunit', required: get_option('tests'))
if cunit.found()
  subdir('tests')
endif
