includes = [include_directories('.'), generated_headers]
gmp = dependency('gmp', include_type: 'system')
expat = dependency('expat', include_type: 'system')
threads = dependency('threads')
core_dependencies = [gmp, expat, dependency('zlib', include_type: 'system'), threads, dependency('iconv'), cc.find_library('dl', required: false), cc.find_library('m')]

# The worker is looked for beside the program or library, and then from where those are installed.
worker_folder = get_option('libexecdir') / 'fdds'
os_arguments = [
  get_option('portable') ? ['-DFDDS_PORTABLE', '-D_XOPEN_SOURCE=700'] : '-D_GNU_SOURCE',
  '-DWORKER_INSTALLED="@0@"'.format(get_option('prefix') / worker_folder / 'fdds-worker'),
]
foreach name, folder : {'PROGRAM': get_option('bindir'), 'LIBRARY': get_option('libdir')}
  up = '.'
  foreach step : folder.split('/')
    up = up / '..'
  endforeach
  os_arguments += '-DWORKER_FROM_@0@="@1@"'.format(name, up / worker_folder / 'fdds-worker')
endforeach

os = static_library(
  'fdds-os',
  files(
    'os/columns.c',
    'os/files.c',
    'os/machine.c',
    'os/pages.c',
    'os/process.c',
    'os/replacement.c',
    'os/servitude.c',
    'os/threads.c',
    'os/whereabouts.c',
  ),
  c_args: strict_warnings + os_arguments,
  include_directories: includes,
  dependencies: threads,
  gnu_symbol_visibility: 'hidden',
)

core_sources = files(
  'algebraic/affine.c',
  'algebraic/bit_matrix.c',
  'algebraic/field.c',
  'algebraic/field_table.c',
  'algebraic/linear_map.c',
  'algebraic/polynomial_map.c',
  'algebraic/polynomials.c',
  'algebraic/power_map.c',
  'algebraic/residue_table.c',
  'base/context.c',
  'base/descriptor.c',
  'base/heap.c',
  'base/index.c',
  'base/memo.c',
  'base/memory.c',
  'base/pool.c',
  'base/sort.c',
  'base/spelling.c',
  'base/text.c',
  'base/writer.c',
  'formats/edits.c',
  'formats/foreign.c',
  'formats/graphs/cycles.c',
  'formats/graphs/dictionary.c',
  'formats/graphs/digraph6.c',
  'formats/graphs/dot.c',
  'formats/graphs/gap.c',
  'formats/graphs/graph.c',
  'formats/graphs/pajek.c',
  'formats/load.c',
  'formats/networks/aeon.c',
  'formats/networks/bnet.c',
  'formats/networks/booleannet.c',
  'formats/networks/cnet.c',
  'formats/networks/export.c',
  'formats/networks/formula.c',
  'formats/networks/ginml.c',
  'formats/networks/ginml_edges.c',
  'formats/networks/mathml.c',
  'formats/networks/mutants.c',
  'formats/networks/names.c',
  'formats/networks/native.c',
  'formats/networks/native_writer.c',
  'formats/networks/reactions.c',
  'formats/networks/rule.c',
  'formats/networks/sbml.c',
  'formats/networks/sbml_writer.c',
  'formats/networks/settings.c',
  'formats/pictures/draw_grid.c',
  'formats/pictures/draw_network.c',
  'formats/pictures/draw_picture.c',
  'formats/pictures/draw_text.c',
  'formats/pictures/draw_wiring.c',
  'formats/pictures/picture_file.c',
  'formats/pictures/sketch.c',
  'formats/pictures/state_grid.c',
  'formats/save.c',
  'formats/script.c',
  'formats/table.c',
  'formats/tables/adjacency.c',
  'formats/tables/brackets.c',
  'formats/tables/cells.c',
  'formats/tables/column_names.c',
  'formats/tables/columns.c',
  'formats/tables/edges.c',
  'formats/tables/header.c',
  'formats/tables/matrix.c',
  'formats/tables/other_tables.c',
  'formats/tables/sheets.c',
  'formats/tables/square.c',
  'formats/tables/successors.c',
  'formats/tables/threshold.c',
  'formats/tables/transitions.c',
  'formats/tables/two_lines.c',
  'formats/text/decimal.c',
  'formats/text/document.c',
  'formats/text/format.c',
  'formats/text/lines.c',
  'formats/text/notation.c',
  'formats/text/output_file.c',
  'formats/text/xml.c',
  'formats/text/zip.c',
  'jobs/packet.c',
  'jobs/race.c',
  'jobs/worker.c',
  'networks/affine.c',
  'networks/attractors.c',
  'networks/attractors_by_length.c',
  'networks/basins_in_parts.c',
  'networks/circuits/automaton.c',
  'networks/circuits/circuit.c',
  'networks/circuits/model.c',
  'networks/circuits/modules.c',
  'networks/circuits/network.c',
  'networks/circuits/starts.c',
  'networks/circuits/stepper.c',
  'networks/circuits/watches.c',
  'networks/diagrams/basins.c',
  'networks/diagrams/compaction.c',
  'networks/diagrams/conditions.c',
  'networks/diagrams/listing.c',
  'networks/diagrams/operations.c',
  'networks/diagrams/peeling.c',
  'networks/diagrams/periodic.c',
  'networks/diagrams/queries.c',
  'networks/diagrams/relation.c',
  'networks/diagrams/schedule.c',
  'networks/diagrams/sifting.c',
  'networks/diagrams/store.c',
  'networks/dynamics.c',
  'networks/group_ends.c',
  'networks/held_attractors.c',
  'networks/methods.c',
  'networks/parts.c',
  'networks/product_attractors.c',
  'networks/product_ranking.c',
  'networks/restriction.c',
  'networks/rings/counter.c',
  'networks/rings/elimination.c',
  'networks/rings/implications.c',
  'networks/rings/ring.c',
  'networks/sampling.c',
  'networks/short_cycles.c',
  'networks/splitting.c',
  'networks/tables/attractor_table.c',
  'networks/tables/bitslice.c',
  'networks/tables/cycle_table.c',
  'networks/tables/preimages.c',
  'networks/tables/runs.c',
  'networks/tables/state_table.c',
  'networks/totals.c',
  'networks/visits.c',
  'numbers/composites.c',
  'numbers/gmp_call.c',
  'numbers/number.c',
  'numbers/orders.c',
  'numbers/primes.c',
  'numbers/transfer.c',
  'semiring/arithmetic.c',
  'semiring/families/census.c',
  'semiring/families/enumerate.c',
  'semiring/families/necklaces.c',
  'semiring/families/random_system.c',
  'semiring/iterate.c',
  'semiring/measures.c',
  'semiring/packing.c',
  'semiring/polynomial.c',
  'semiring/spine.c',
  'semiring/system.c',
  'semiring/tables/coordinates.c',
  'semiring/tables/symmetry.c',
  'semiring/tables/table.c',
  'semiring/tree.c',
  'semiring/tree_list.c',
  'semiring/tree_product.c',
  'solve/differences/candidates.c',
  'solve/differences/difference.c',
  'solve/differences/program.c',
  'solve/differences/rolled_roots.c',
  'solve/differences/size_bounds.c',
  'solve/differences/size_vectors.c',
  'solve/differences/unroll_roots.c',
  'solve/differences/weights.c',
  'solve/division/chain.c',
  'solve/division/order.c',
  'solve/division/quotient.c',
  'solve/division/root.c',
  'solve/division/star.c',
  'solve/equations/cancelling.c',
  'solve/equations/components.c',
  'solve/equations/cores.c',
  'solve/equations/cycles_first.c',
  'solve/equations/endless.c',
  'solve/equations/equation.c',
  'solve/equations/free_unknowns.c',
  'solve/equations/groups.c',
  'solve/equations/linear.c',
  'solve/equations/marks.c',
  'solve/equations/methods.c',
  'solve/equations/open_search.c',
  'solve/equations/paper.c',
  'solve/equations/refutation.c',
  'solve/equations/roots.c',
  'solve/equations/small.c',
  'solve/equations/some_first.c',
  'solve/equations/substitution.c',
  'solve/equations/values.c',
  'solve/equations/zeros.c',
  'solve/factor/divisors.c',
  'solve/factor/evident.c',
  'solve/factor/factor.c',
  'solve/factor/fibres.c',
  'solve/factor/rollings.c',
  'solve/factor/sieve.c',
  'solve/factor/spine_splits.c',
  'solve/factor/supports.c',
  'solve/factor/tree_splits.c',
  'solve/factor/unroll_splits.c',
  'solve/integer/coins.c',
  'solve/integer/digits.c',
  'solve/integer/linear_count.c',
  'solve/integer/linear_fewest.c',
  'solve/integer/linear_oracle.c',
  'solve/integer/linear_range.c',
  'solve/integer/linear_search.c',
  'solve/integer/linear_system.c',
  'solve/integer/linear_walk.c',
  'solve/integer/roots.c',
  'solve/integer/signed_blocks.c',
  'solve/integer/signed_system.c',
  'solve/marks/covers.c',
  'solve/marks/ledger.c',
  'solve/marks/naturals.c',
  'solve/marks/pruning.c',
  'solve/marks/search.c',
  'solve/problems/facts.c',
  'solve/problems/problem.c',
  'solve/problems/tally.c',
  'solve/univariate/minimal_polynomial.c',
  'solve/univariate/one_unknown.c',
  'solve/univariate/pseudo_injective.c',
  'solve/univariate/seeds.c',
)

worker_sources = files(
  graphviz.found() ? 'worker/dot_reader.c' : 'worker/dot_absent.c',
  'worker/factoring.c',
  'worker/integer_program.c',
  'worker/main.c',
  'worker/matrices.c',
  'worker/network.c',
  'worker/polynomials.c',
  'worker/rendering.c',
)
# Debian's FLINT 2.9 has no pkg-config file.
flint = dependency('flint', required: false, include_type: 'system')
if not flint.found()
  flint = cc.find_library('flint', has_headers: 'flint/fmpz.h')
endif
worker_dependencies = [dependency('isl', include_type: 'system'), flint, graphviz]
if with_cadical
  worker_sources += files(
    'networks/sat/cycle_search.c',
    'networks/sat/ring_solver.c',
    'networks/sat/schedules.c',
    'networks/sat/unrolling.c',
  )
  worker_dependencies += [cadical, cc.find_library('stdc++')]
endif

language_sources = files(
  'lang/builtins/algebra.c',
  'lang/builtins/algebraic_maps.c',
  'lang/builtins/arguments.c',
  'lang/builtins/file_options.c',
  'lang/builtins/lists.c',
  'lang/builtins/measures.c',
  'lang/builtins/network_options.c',
  'lang/builtins/network_states.c',
  'lang/builtins/network_structure.c',
  'lang/builtins/networks.c',
  'lang/builtins/numbers.c',
  'lang/builtins/ordering.c',
  'lang/builtins/output.c',
  'lang/builtins/parts.c',
  'lang/builtins/sources.c',
  'lang/builtins/statements.c',
  'lang/builtins/table.c',
  'lang/builtins/tests.c',
  'lang/eval/calls.c',
  'lang/eval/evaluate.c',
  'lang/eval/lists.c',
  'lang/eval/operators.c',
  'lang/eval/products.c',
  'lang/eval/recovery.c',
  'lang/eval/script.c',
  'lang/eval/solving.c',
  'lang/eval/statements.c',
  'lang/eval/words.c',
  'lang/print/figures.c',
  'lang/print/grid.c',
  'lang/print/help.c',
  'lang/print/method_words.c',
  'lang/print/narrator.c',
  'lang/print/results.c',
  'lang/print/saved_script.c',
  'lang/reports/grid_text.c',
  'lang/reports/module_table.c',
  'lang/reports/named_states.c',
  'lang/reports/outcomes.c',
  'lang/reports/pictures.c',
  'lang/reports/sheet_cells.c',
  'lang/reports/sheets.c',
  'lang/reports/state_tables.c',
  'lang/reports/state_text.c',
  'lang/reports/wiring.c',
  'lang/sequences/attractors.c',
  'lang/sequences/coordinates.c',
  'lang/sequences/growing.c',
  'lang/sequences/network_recipe.c',
  'lang/sequences/range.c',
  'lang/sequences/share.c',
  'lang/sequences/solutions.c',
  'lang/sequences/solver_runs.c',
  'lang/sequences/systems.c',
  'lang/state/interpreter.c',
  'lang/state/items.c',
  'lang/state/library.c',
  'lang/state/messages.c',
  'lang/state/suggest.c',
  'lang/syntax/parser.c',
  'lang/syntax/saved_tokens.c',
  'lang/syntax/syntax.c',
  'lang/syntax/syntax_errors.c',
  'lang/syntax/tokens.c',
  'lang/syntax/upgrade.c',
  'lang/syntax/upgrade_rules.c',
  'lang/values/constants.c',
  'lang/values/function.c',
  'lang/values/list.c',
  'lang/values/negative.c',
  'lang/values/network.c',
  'lang/values/packing.c',
  'lang/values/padded.c',
  'lang/values/polynomial.c',
  'lang/values/printer.c',
  'lang/values/sequence.c',
  'lang/values/system.c',
  'lang/values/text.c',
  'lang/values/tree.c',
  'lang/values/value.c',
)

api_sources = files(
  'api/algebra.c',
  'api/cells.c',
  'api/evaluation.c',
  'api/iterators.c',
  'api/producer.c',
  'api/session.c',
  'api/systems.c',
  'api/values.c',
)

shell_sources = files(
  'shell/completion.c',
  'shell/history.c',
  'shell/main.c',
  'shell/options.c',
  'shell/progress.c',
  'shell/prompt.c',
  'shell/signals.c',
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
  link_whole: [parsers['rules'], os],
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

jobs = static_library(
  'fdds-jobs',
  worker_sources,
  c_args: strict_warnings,
  include_directories: includes,
  dependencies: [gmp, worker_dependencies],
)

# A worker is refused unless it was made of the same code as its owner.
identity = static_library(
  'fdds-identity',
  custom_target(
    'build identity',
    input: [os.extract_all_objects(recursive: false), core.extract_all_objects(recursive: false), jobs.extract_all_objects(recursive: false)],
    output: 'identity.c',
    command: [find_program('../scripts/write-identity'), '@OUTPUT@', '@INPUT@'],
  ),
  gnu_symbol_visibility: 'hidden',
)
worker_parts = {'link_whole': jobs, 'link_with': [core, identity], 'dependencies': core_dependencies + worker_dependencies}

# The shell and the tests use the library's inner interfaces, which libfdds does not export.
internals = declare_dependency(
  link_with: [language, core, identity],
  include_directories: includes,
  dependencies: core_dependencies,
)

api = static_library(
  'fdds-api',
  api_sources,
  c_args: strict_warnings,
  include_directories: includes,
  dependencies: gmp,
  gnu_symbol_visibility: 'hidden',
)
library_parts = {'link_whole': api, 'dependencies': internals}

python = import('python').find_installation(required: get_option('python'))
if python.found()
  subdir('python/fdds')
endif
if get_option('wheel')
  subdir_done()
endif

worker = executable('fdds-worker', kwargs: worker_parts, install: true, install_dir: worker_folder)
if with_cadical
  install_data(cadical_notice, rename: 'CaDiCaL-licence.txt', install_dir: get_option('datadir') / 'doc' / 'fdds')
endif

fdds = executable(
  'fdds',
  shell_sources,
  link_depends: worker,
  c_args: strict_warnings,
  dependencies: [internals, dependency('readline', include_type: 'system')],
  install: true,
)

libfdds = shared_library(
  'fdds',
  kwargs: library_parts,
  link_depends: worker,
  version: meson.project_version(),
  soversion: 0, # programs ask for it by this number
  install: true,
)
install_headers('fdds.h')
import('pkgconfig').generate(
  name: 'fdds',
  description: 'The semiring of finite discrete-time dynamical systems',
  libraries: ['-L${libdir}', '-lfdds'],
)
