includes = [include_directories('.'), generated_headers]
gmp = dependency('gmp')
readline = dependency('readline')
graphviz = dependency('libcgraph', required: get_option('graphviz'), include_type: 'system')
core_dependencies = [gmp, graphviz, dependency('threads'), cc.find_library('m')]

core_sources = files(
  'base/child.c',
  'base/context.c',
  'base/descriptor.c',
  'base/gmp_call.c',
  'base/heap.c',
  'base/index.c',
  'base/machine.c',
  'base/memo.c',
  'base/memory.c',
  'base/number.c',
  'base/pool.c',
  'base/primes.c',
  'base/text.c',
  'semiring/arithmetic.c',
  'semiring/enumerate.c',
  'semiring/measures.c',
  'semiring/polynomial.c',
  'semiring/spine.c',
  'semiring/system.c',
  'semiring/table.c',
  'semiring/tree.c',
  'semiring/tree_list.c',
  'semiring/tree_product.c',
  'solve/candidates.c',
  'solve/chain.c',
  'solve/coins.c',
  'solve/divisors.c',
  'solve/equation.c',
  'solve/factor.c',
  'solve/integer_roots.c',
  'solve/linear_equation.c',
  'solve/linear_range.c',
  'solve/linear_search.c',
  'solve/linear_system.c',
  'solve/minimal_polynomial.c',
  'solve/one_unknown.c',
  'solve/order.c',
  'solve/pseudo_injective.c',
  'solve/quotient.c',
  'solve/rollings.c',
  'solve/root.c',
  'solve/seeds.c',
  'solve/several_unknowns.c',
  'solve/spine_splits.c',
  'solve/tree_splits.c',
  'solve/two_sided.c',
  'solve/unroll_splits.c',
  'sources/attractors.c',
  'sources/bitslice.c',
  'sources/census.c',
  'sources/dynamics.c',
  'sources/examples.c',
  'sources/network.c',
  'sources/preimages.c',
  'formats/aeon.c',
  'formats/bnet.c',
  'formats/booleannet.c',
  'formats/cells.c',
  'formats/digraph6.c',
  'formats/document.c',
  'formats/draw_picture.c',
  'formats/draw_text.c',
  'formats/edges.c',
  'formats/format.c',
  'formats/gap.c',
  'formats/graphs.c',
  'formats/lines.c',
  'formats/load.c',
  'formats/networks.c',
  'formats/notation.c',
  'formats/pajek.c',
  'formats/reactions.c',
  'formats/output_file.c',
  'formats/rule.c',
  'formats/save.c',
  'formats/sketch.c',
  'formats/successors.c',
  'formats/writer.c',
)
core_sources += files(graphviz.found() ? 'formats/dot.c' : 'formats/dot_absent.c')

language_sources = files(
  'lang/builtins.c',
  'lang/calls.c',
  'lang/evaluate.c',
  'lang/grid.c',
  'lang/help.c',
  'lang/interpreter.c',
  'lang/json.c',
  'lang/messages.c',
  'lang/narrator.c',
  'lang/operators.c',
  'lang/parser.c',
  'lang/printer.c',
  'lang/products.c',
  'lang/saved_script.c',
  'lang/script.c',
  'lang/sequence.c',
  'lang/solver_runs.c',
  'lang/solving.c',
  'lang/statements.c',
  'lang/suggest.c',
  'lang/syntax.c',
  'lang/tokens.c',
  'lang/value.c',
  'lang/builtins/algebra.c',
  'lang/builtins/lists.c',
  'lang/builtins/measures.c',
  'lang/builtins/output.c',
  'lang/builtins/parts.c',
  'lang/builtins/sources.c',
  'lang/builtins/statements.c',
  'lang/builtins/tests.c',
)

shell_sources = files(
  'shell/completion.c',
  'shell/history.c',
  'shell/main.c',
  'shell/signals.c',
  'shell/options.c',
  'shell/progress.c',
  'shell/prompt.c',
)

parsers = {}
foreach name, grammar : grammars
  parsers += {
    name: static_library(
      name + '-parser',
      grammar['sources'],
      c_args: ['-Wno-unused-function', '-Wno-unused-but-set-variable'],
      include_directories: includes,
      dependencies: gmp,
      gnu_symbol_visibility: 'hidden',
    ),
  }
endforeach

core = static_library(
  'fdds-core',
  core_sources,
  c_args: strict_warnings,
  include_directories: includes,
  dependencies: core_dependencies,
  link_whole: parsers['rules'],
  gnu_symbol_visibility: 'hidden',
)

language = static_library(
  'fdds-language',
  language_sources,
  grammars['language']['header'],
  c_args: strict_warnings,
  include_directories: includes,
  dependencies: gmp,
  link_whole: parsers['language'],
  gnu_symbol_visibility: 'hidden',
)

# The shell and the tests use the library's inner interfaces, which libfdds does not export.
internals = declare_dependency(
  link_with: [language, core],
  include_directories: includes,
  dependencies: core_dependencies,
)

fdds = executable(
  'fdds',
  shell_sources,
  c_args: strict_warnings,
  dependencies: [internals, readline.as_system()],
  install: true,
)

libfdds = shared_library(
  'fdds',
  'fdds.c',
  c_args: strict_warnings,
  include_directories: includes,
  link_with: core,
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
install_headers('fdds.h')
import('pkgconfig').generate(
  name: 'fdds',
  description: 'The semiring of finite discrete-time dynamical systems',
  libraries: ['-L${libdir}', '-lfdds'],
)
