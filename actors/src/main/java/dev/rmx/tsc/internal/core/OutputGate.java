package dev.rmx.tsc.internal.core;

/** The four output modes. Discarding lies over one of the other three, which comes back when it ends. */
final class OutputGate {
    private enum Flow {
        NORMAL,
        STOPPED,
        SCROLLING
    }

    private Flow flow = Flow.NORMAL;
    private Flow beforeStop = Flow.NORMAL;
    private boolean discarding;
    private boolean stopWasLast;
    private long linesAllowed;

    void obey(KeyFunction key, int scrollLines) {
        switch (key) {
            case STOP -> {
                if (flow != Flow.STOPPED || (discarding && !stopWasLast)) {
                    beforeStop = flow;
                }
                flow = Flow.STOPPED;
            }
            case START -> {
                flow = stopWasLast ? beforeStop : Flow.NORMAL;
                discarding &= stopWasLast;
                linesAllowed = flow == Flow.NORMAL ? 0 : linesAllowed;
            }
            case DISCARD -> discarding = !discarding;
            default -> {
                flow = Flow.SCROLLING;
                discarding = false;
                linesAllowed += key == KeyFunction.SCROLL_LINE ? 1 : scrollLines;
            }
        }
        stopWasLast = key == KeyFunction.STOP;
    }

    boolean isDiscarding() {
        return discarding;
    }

    boolean isStopped() {
        return flow == Flow.STOPPED && !discarding;
    }

    boolean isScrolling() {
        return flow == Flow.SCROLLING && !discarding;
    }

    /** Whether the next byte can be sent or thrown away now. */
    boolean isOpen() {
        return !isStopped() && !(isScrolling() && linesAllowed == 0);
    }

    /** Counts a line against the allowance; false if there is none to count it against. */
    boolean charge() {
        boolean charged = isScrolling() && linesAllowed > 0;
        linesAllowed -= charged ? 1 : 0;
        return charged;
    }

    @Override
    public String toString() {
        return discarding ? "discarding" : flow.name();
    }
}
