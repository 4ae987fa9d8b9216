package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.stage.AbstractInOutHandler;
import akka.stream.stage.TimerGraphStageLogic;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link StreamDevice} that runs inside the stream.
 *
 * <p>A socket shows that its client has left only when it is read or written. So one is read even before it has a
 * terminal, as far as its first keys, and while it is held back it is sent a no-operation now and then.
 */
final class StreamDeviceLogic extends TimerGraphStageLogic {
    private enum Timer {
        END,
        CHECK_CLIENT
    }

    private static final Duration TO_FINISH_CLOSING = Duration.ofSeconds(1);

    /** A client that has closed its sending half is dropped after this long with no output. */
    private static final Duration IDLE_AFTER_LAST_KEY = Duration.ofSeconds(2);

    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(2);

    final CompletableFuture<Done> ended = new CompletableFuture<>();

    /** Follows {@link #ended}, so that a server has freed the client's place before the line hears of it. */
    final CompletableFuture<Done> hangUpDue = new CompletableFuture<>();

    private final Inlet<ByteString> keys;
    private final Outlet<ByteString> output;
    private final Codec codec;
    private final boolean isSocket;
    private ByteString undelivered = ByteString.emptyByteString();
    private ByteString unsent;
    private Device.@Nullable Port port;
    private boolean owesDrained;
    private boolean owesReplies;
    private boolean owesEndOfInput;
    private boolean lineHasRoom;
    private boolean arrivedSinceCheck;
    private boolean closing;

    StreamDeviceLogic(FlowShape<ByteString, ByteString> shape, Codec codec, boolean isSocket) {
        super(shape);
        this.keys = shape.in();
        this.output = shape.out();
        this.codec = codec;
        this.isSocket = isSocket;
        this.unsent = codec.greeting();
        setHandlers(keys, output, new AbstractInOutHandler() {
            @Override
            public void onPush() {
                arrived(grab(keys));
            }

            @Override
            public void onPull() {
                advance();
            }

            @Override
            public void onUpstreamFinish() {
                owesEndOfInput = true;
                restartIdleTimer();
                advance();
            }
        });
    }

    void attach(Device.Port line) {
        port = line;
    }

    void transmit(ByteString bytes) {
        unsent = unsent.concat(codec.encode(bytes));
        owesDrained = true;
        restartIdleTimer();
        advance();
    }

    void readyForInput() {
        lineHasRoom = true;
        advance();
    }

    void close() {
        closing = true;
        scheduleOnce(Timer.END, TO_FINISH_CLOSING);
        advance();
    }

    private void restartIdleTimer() {
        if (isSocket && isClosed(keys) && !closing) {
            scheduleOnce(Timer.END, IDLE_AFTER_LAST_KEY);
        }
    }

    private void arrived(ByteString bytes) {
        Bytes replies = new Bytes();
        undelivered = codec.decode(bytes, replies);
        if (!replies.isEmpty()) {
            unsent = unsent.concat(replies.copy());
            owesReplies = true;
        }
        arrivedSinceCheck = true;
        if (isSocket && undelivered.nonEmpty() && !isTimerActive(Timer.CHECK_CLIENT)) {
            scheduleOnce(Timer.CHECK_CLIENT, BETWEEN_CHECKS);
        }
        advance();
    }

    private void advance() {
        send();
        deliver();
        boolean wantsKeys = (lineHasRoom || (isSocket && port == null)) && undelivered.isEmpty() && !owesReplies;
        if (closing && unsent.isEmpty()) {
            completeStage();
        } else if (wantsKeys && !isClosed(keys) && !hasBeenPulled(keys)) {
            pull(keys);
        }
    }

    private void send() {
        if (unsent.nonEmpty() && isAvailable(output)) {
            push(output, unsent);
            unsent = ByteString.emptyByteString();
            owesReplies = false;
        }
        if (owesDrained && unsent.isEmpty()) {
            owesDrained = false;
            requireNonNull(port).drained();
        }
    }

    private void deliver() {
        Device.Port line = port;
        if (line == null) {
            return;
        }
        if (lineHasRoom) {
            codec.takeSize().ifPresent(size -> line.resized(size.columns(), size.rows()));
        }
        if (lineHasRoom && undelivered.nonEmpty()) {
            lineHasRoom = false;
            line.received(undelivered);
            undelivered = ByteString.emptyByteString();
        }
        if (owesEndOfInput && undelivered.isEmpty()) {
            owesEndOfInput = false;
            line.endOfInput();
        }
    }

    @Override
    public void onTimer(Object key) {
        switch ((Timer) key) {
            case END -> end();
            case CHECK_CLIENT -> checkClient();
        }
    }

    /** Failing, unlike completing, drops a connection whose far end does not read. */
    private void end() {
        if (unsent.isEmpty()) {
            completeStage();
        } else {
            failStage(new IOException("the far end took no more output"));
        }
    }

    private void checkClient() {
        if (!isClosed(keys) && !hasBeenPulled(keys)) {
            if (!arrivedSinceCheck && unsent.isEmpty()) {
                unsent = codec.noOperation();
            }
            arrivedSinceCheck = false;
            scheduleOnce(Timer.CHECK_CLIENT, BETWEEN_CHECKS);
            advance();
        }
    }

    @Override
    public void postStop() {
        ended.complete(Done.done());
        hangUpDue.complete(Done.done());
    }
}
