package dev.rmx.lab.internal.scenario.source;

import java.time.Duration;

/** How large a scenario may be. Each is far above real use, and is there so that a mistake is refused quickly. */
public final class Limits {
    public static final int FILE_BYTES = 4 << 20;
    public static final int TEXT_BYTES = 1 << 20;

    /** All the texts of one file, once repeated and joined; and all that one run sends, writes, types and notes. */
    public static final long TOTAL_BYTES = 128L << 20;

    /** Of blocks, and of the brackets and signs in an expression. */
    public static final int NESTING = 32;

    /** In one expression. Joining two quoted texts does not count. */
    public static final int OPERATORS = 200;

    public static final int COPIES = 1_000;
    public static final int COPIES_IN_ALL = 20_000;

    /** How many {@code always} and {@code sometimes} statements may be in force. */
    public static final int PROPERTIES = 1_000;

    /** How many numbers one {@code choose} may have to pick from. */
    public static final int CHOICES = 1_000_000;

    public static final int STATEMENTS = 2_000_000;
    public static final Duration DURATION = Duration.ofDays(200);

    /** The clock counts nanoseconds in 64 bits, which last for 292 years. */
    public static final Duration RUN_TIME = Duration.ofDays(290 * 365);

    private Limits() {}
}
