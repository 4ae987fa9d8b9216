package dev.rmx.nucleus;

/** The order in which waiters are served. */
public enum Queueing {
    /** By arrival. */
    FIFO,
    /** Most urgent first (0 before 255), and equals by arrival. */
    PRIORITY
}
