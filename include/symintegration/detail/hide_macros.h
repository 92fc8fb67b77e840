// Sets aside the macros of Unreal Engine, X11 and windows.h whose names we or the standard headers use.
// Every header opens with this file and closes with restore_macros.h, so neither has an include guard.
#pragma push_macro("check")
#undef check
#pragma push_macro("verify")
#undef verify
#pragma push_macro("ensure")
#undef ensure
#pragma push_macro("Status")
#undef Status
#pragma push_macro("None")
#undef None
#pragma push_macro("Complex")
#undef Complex
#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max
#pragma push_macro("near")
#undef near
#pragma push_macro("far")
#undef far
#pragma push_macro("ERROR")
#undef ERROR
