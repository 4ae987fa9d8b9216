package dev.rmx.tsc;

/** What a connection is opened for: A$OPEN's modes 1 to 3. */
public enum OpenMode {
    READ,
    WRITE,
    BOTH
}
