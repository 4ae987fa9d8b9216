package dev.rmx.devices;

import akka.util.ByteString;

/**
 * The far end of a line. One line actor calls these methods, one at a time, so none of them may block. A device serves
 * one terminal, once.
 */
public interface Device {
    /** The line is up. The device may deliver one chunk now, and one more after each {@link #readyForInput}. */
    void open(Port port);

    /** Sends bytes. Returns true if they have left; otherwise no more come until the device calls {@link Port#drained}. */
    boolean transmit(ByteString bytes);

    /** The line has room for the next chunk of input. */
    default void readyForInput() {}

    /** The driver has chosen these settings. */
    default void configure(LineSettings settings) {}

    /** The driver has changed Data Terminal Ready or Request To Send. */
    default void signal(boolean dtr, boolean rts) {}

    /** True for hardware that paces characters and sees to their parity itself, so that the line does not. */
    default boolean isHardware() {
        return false;
    }

    /** True if the keys come from a pipe or a file, and should wait for a read instead of being typed ahead or lost. */
    default boolean isScripted() {
        return false;
    }

    /** The terminal has gone. */
    default void close() {}

    /** How a device speaks to its line, from any thread. */
    interface Port {
        /** Keys have arrived. */
        void received(ByteString bytes);

        /** The bytes of the last {@link Device#transmit} have left. */
        void drained();

        /** Carrier, Data Set Ready and Ring, as they now stand. */
        void signals(boolean carrier, boolean dataSetReady, boolean ring);

        /** No more keys will come. The terminal keeps its line until a read wants one more. */
        void endOfInput();

        /** The far end has gone for good; output that has not left is lost. */
        void hangUp();
    }
}
