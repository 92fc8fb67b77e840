# Turns each function of symintegration.h into `visit(&si_add, "si_add", {"a", "b", "out"});`.
/^ *\/\// || /^#/ { next }
{ text = text " " $0 }
END {
    count = split(text, declarations, ";")
    for (k = 1; k <= count; ++k) {
        if (!match(declarations[k], /si_[a-z0-9_]+\([^*].*\)$/)) continue
        parts = split(substr(declarations[k], RSTART, RLENGTH - 1), part, /[(,]/)
        names = ""
        for (p = 2; p <= parts && part[p] != "void"; ++p) {
            sub(/.*[ *]/, "", part[p])
            names = names (p > 2 ? ", " : "") "\"" part[p] "\""
        }
        printf "visit(&%s, \"%s\", {%s});\n", part[1], part[1], names
    }
}
