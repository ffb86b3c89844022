class Copy { #x; }
