package dev.rmx.devices;

import akka.Done;
import akka.util.ByteString;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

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

    /**
     * True if the far end waits while the device delivers nothing, as on a socket. Keys that the driver has no room for
     * then wait in the line. On any other device they overflow, as the driver's manual says.
     */
    default boolean canHoldBack() {
        return isScripted();
    }

    /** The terminal has gone. */
    default void close() {}

    /**
     * Asked after {@link #close}, by a device that needs time to give up its port or stream. The terminal's deletion is
     * answered when this completes, or after five seconds.
     */
    default CompletionStage<Done> whenReleased() {
        return CompletableFuture.completedFuture(Done.done());
    }

    /** How a device speaks to its line, from any thread. */
    interface Port {
        /** Keys have arrived. */
        void received(ByteString bytes);

        /** The bytes of the last {@link Device#transmit} have left. */
        void drained();

        /** Carrier, Data Set Ready and Ring, as they now stand. */
        void signals(boolean carrier, boolean dataSetReady, boolean ring);

        /** The far end's window has this size, in characters. A size below 1 means unknown, and is ignored. */
        default void resized(int columns, int rows) {}

        /** No more keys will come. The terminal keeps its line until a read wants one more. */
        void endOfInput();

        /** The far end has gone for good; output that has not left is lost. */
        void hangUp();
    }
}
