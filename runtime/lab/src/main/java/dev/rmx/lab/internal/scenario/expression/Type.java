package dev.rmx.lab.internal.scenario.expression;

/** What an expression gives. It is known as the file is read, so a mismatch is a mistake before anything runs. */
public enum Type {
    /** A {@link Long}. */
    NUMBER("a number"),
    /** A {@code ByteString}. */
    TEXT("a text"),
    /** A {@link String}: a status, or an object's name. */
    WORD("a status or name"),
    /** A {@link Boolean}. */
    CONDITION("a condition"),
    /** A field that one driver adds to its results, which may turn out to be a number, a text or a word. */
    DRIVER_FIELD("a field");

    private final String phrase;

    Type(String phrase) {
        this.phrase = phrase;
    }

    public boolean canBe(Type wanted) {
        return this == wanted || (this == DRIVER_FIELD && wanted != CONDITION);
    }

    @Override
    public String toString() {
        return phrase;
    }
}
