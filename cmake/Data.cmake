# Installs what goes with the program, under a prefix or in the wheel. The program finds its scripts
# in ../share/grundy, so that place is fixed.
function(grundy_install_data share docs)
  install(PROGRAMS scripts/plot.py DESTINATION ${share}/grundy/scripts)
  install(DIRECTORY src/python/grundy_report DESTINATION ${share}/grundy/scripts
          PATTERN __pycache__ EXCLUDE)
  install(DIRECTORY configs DESTINATION ${share}/grundy)
  install(FILES README.md LICENSE CITATION.cff DESTINATION ${docs})
  install(DIRECTORY docs DESTINATION ${docs})
endfunction()
