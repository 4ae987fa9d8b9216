package dev.rmx.tsc;

/** Which other connections may be open at the same time: A$OPEN's share modes 0 to 3. */
public enum Sharing {
    NONE,
    READERS,
    WRITERS,
    ALL
}
