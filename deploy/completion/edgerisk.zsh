#compdef edgerisk
# The program itself is asked, so this never goes out of date.
_edgerisk() {
  local line="${words[2,CURRENT]}"
  local -a suggestions=(${(f)"$(${~words[1]} "[suggest:${#line}]" "$line" 2>/dev/null)"})

  # Options are offered only after a dash, or they would crowd out the file names.
  [[ $PREFIX == -* ]] || suggestions=(${suggestions:#[-/]*})
  compadd -a suggestions || _files
}

# This file is either loaded from $fpath or sourced.
if [[ $funcstack[1] == _edgerisk ]]; then _edgerisk "$@"; else compdef _edgerisk edgerisk; fi
