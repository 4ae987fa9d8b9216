package dev.rmx.devices.internal;

/**
 * How bytes make characters, for drivers that edit and count whole ones. A character here includes the marks that
 * combine with it. In UTF-8, a byte that belongs to no valid sequence is a character of its own, one column wide, as
 * terminals show it. So is a control byte: what it does to the cursor is the driver's to know.
 */
public enum Encoding {
    /** Every byte is a character, one column wide. */
    BYTES,
    UTF_8;

    private static final int LONGEST = 4;
    private static final int MALFORMED = -1;

    public static Encoding of(boolean utf8) {
        return utf8 ? UTF_8 : BYTES;
    }

    /** How many bytes the sequence has that begins with this one; 1 for a byte that begins none. */
    public int length(int firstByte) {
        if (this == BYTES || firstByte < 0xC2 || firstByte > 0xF4) {
            return 1;
        }
        return firstByte < 0xE0 ? 2 : firstByte < 0xF0 ? 3 : LONGEST;
    }

    public boolean isContinuation(int code) {
        return this == UTF_8 && (code & 0xC0) == 0x80;
    }

    /** How many more bytes would complete the sequence that stops at {@code end}; 0 if it is complete or malformed. */
    public int missing(Bytes text, int end) {
        int first = firstOfSequence(text, end);
        return first < 0 ? 0 : Math.max(0, first + length(text.get(first)) - end);
    }

    /** Where the character starts that ends at {@code end}, which is above 0. */
    public int previous(Bytes text, int end) {
        int start = previousCodePoint(text, end);
        while (start > 0 && combines(text, start, end)) {
            start = previousCodePoint(text, start);
        }
        return start;
    }

    /** Where the character ends that starts at {@code start}, which is below the size. */
    public int next(Bytes text, int start) {
        int end = nextCodePoint(text, start, text.size());
        while (end < text.size() && combines(text, end, text.size())) {
            end = nextCodePoint(text, end, text.size());
        }
        return end;
    }

    /** The columns that these bytes fill on a screen. */
    public int width(Bytes text, int from, int to) {
        int columns = 0;
        for (int at = from; at < to; at = nextCodePoint(text, at, to)) {
            int codePoint = codePointAt(text, at, to);
            columns += codePoint == MALFORMED ? 1 : DisplayWidth.of(codePoint);
        }
        return columns;
    }

    /** A counter for output, in which a character may be split between writes. */
    public ColumnCounter columns() {
        return new ColumnCounter(this);
    }

    private boolean combines(Bytes text, int at, int limit) {
        int codePoint = codePointAt(text, at, limit);
        return codePoint != MALFORMED && DisplayWidth.of(codePoint) == 0;
    }

    /** The last byte before {@code end} that is no continuation, if it is near enough to begin a sequence; or -1. */
    private int firstOfSequence(Bytes text, int end) {
        for (int at = end - 1; at >= Math.max(0, end - LONGEST); at--) {
            if (!isContinuation(text.get(at))) {
                return at;
            }
        }
        return -1;
    }

    private int previousCodePoint(Bytes text, int end) {
        int first = firstOfSequence(text, end);
        return first >= 0 && nextCodePoint(text, first, end) == end ? first : end - 1;
    }

    private int nextCodePoint(Bytes text, int at, int limit) {
        return at + (codePointAt(text, at, limit) == MALFORMED ? 1 : length(text.get(at)));
    }

    private int codePointAt(Bytes text, int at, int limit) {
        int first = text.get(at);
        int length = length(first);
        if (length == 1 || at + length > limit) {
            return first < 0x80 ? first : MALFORMED;
        }
        int codePoint = first & (0x7F >> length);
        for (int i = at + 1; i < at + length; i++) {
            if (!isContinuation(text.get(i))) {
                return MALFORMED;
            }
            codePoint = codePoint << 6 | (text.get(i) & 0x3F);
        }
        boolean shortest = codePoint >= (length == LONGEST ? 0x10000 : length == 3 ? 0x800 : 0x80);
        boolean surrogate = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
        return shortest && !surrogate && codePoint <= Character.MAX_CODE_POINT ? codePoint : MALFORMED;
    }
}
