package dev.rmx.nucleus.internal.event;

/** The one port through which actors report. In a live system it is called from many threads at once. */
@FunctionalInterface
public interface Observer {
    void on(Event event);
}
