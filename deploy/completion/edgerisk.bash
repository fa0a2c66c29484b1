# The program itself is asked, so this never goes out of date. With no suggestion, bash offers file names.
_edgerisk() {
  local word=${COMP_WORDS[COMP_CWORD]} program=${1/#\~/$HOME} suggestion
  local line="${COMP_WORDS[*]:1:COMP_CWORD}"
  COMPREPLY=()
  while IFS= read -r suggestion; do
    # Options are offered only after a dash, or they would crowd out the file names.
    if [[ $suggestion == "$word"* && $suggestion == [-[:alnum:]]* && ($suggestion != -* || $word == -*) ]]; then
      COMPREPLY+=("$suggestion")
    fi
  done < <("$program" "[suggest:${#line}]" "$line" 2>/dev/null)
}

complete -o default -F _edgerisk edgerisk
