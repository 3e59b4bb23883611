flex = find_program('flex')
bison = find_program('bison', version: '>= 3.6')

grammars = {}
foreach name : ['language', 'rules']
  parser = custom_target(
    name + ' parser',
    input: name + '.y',
    output: [name + '.tab.c', name + '.tab.h'],
    command: [bison, '-Wall', '--defines=@OUTPUT1@', '--output=@OUTPUT0@', '@INPUT@'],
  )
  scanner = custom_target(
    name + ' scanner',
    input: name + '.l',
    output: name + '.yy.c',
    command: [flex, '--outfile=@OUTPUT@', '@INPUT@'],
  )
  grammars += {name: {'sources': [parser, scanner], 'header': parser[1]}}
endforeach
generated_headers = include_directories('.')
