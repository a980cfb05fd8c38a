module rfaudit

go 1.26
