project(
  'fdds',
  'c',
  version: '0.1.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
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
install_subdir('scripts/examples', install_dir: get_option('datadir') / 'fdds')
install_subdir('docs', install_dir: get_option('datadir') / 'doc' / 'fdds', strip_directory: true, exclude_files: ['fdds.1'])

cunit = dependency('cunit', required: get_option('tests'))
if cunit.found()
  subdir('tests')
endif
