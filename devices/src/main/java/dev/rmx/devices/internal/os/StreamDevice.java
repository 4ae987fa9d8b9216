package dev.rmx.devices.internal.os;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.ClassicActorSystemProvider;
import akka.japi.Pair;
import akka.stream.Attributes;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.stage.AbstractGraphStageWithMaterializedValue;
import akka.stream.stage.AbstractInOutHandler;
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.GraphStageLogic;
import akka.stream.stage.TimerGraphStageLogic;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A flow as a device: the terminal's output goes into it, and what it emits is typed. Both ways are back-pressured. */
public final class StreamDevice implements Device {

    private final Ends ends;
    private final AsyncCallback<Runnable> inStream;

    private StreamDevice(Ends ends) {
        this.ends = ends;
        this.inStream = ends.createAsyncCallback(Runnable::run);
    }

    /**
     * Runs the flow.
     *
     * @param linger how long after the last key the line hangs up; null to leave that to a read that wants more
     */
    public static StreamDevice run(
            ClassicActorSystemProvider system,
            Flow<ByteString, ByteString, ?> flow,
            Codec codec,
            @Nullable Duration linger) {
        return flow.joinMat(Flow.fromGraph(new Stage(codec, linger)), Keep.right())
                .run(system);
    }

    /** Completes when the stream has ended, for whatever reason. */
    public CompletionStage<Done> whenEnded() {
        return ends.ended;
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public void open(Port port) {
        // Output may answer the carrier at once, so the port is set before it; keys must come after it.
        inStream.invoke(() -> ends.port = port);
        port.signals(true, true, false);
        ends.gone.thenRun(port::hangUp);
        inStream.invoke(ends::start);
    }

    @Override
    public boolean transmit(ByteString bytes) {
        inStream.invoke(() -> ends.transmit(bytes));
        return false;
    }

    /** Like {@link #transmit(ByteString)}, and runs {@code ifEnded} if the stream ends with the bytes unsent. */
    void transmit(ByteString bytes, Runnable ifEnded) {
        ends.ifEndedUnsent.set(ifEnded);
        transmit(bytes);
        if (ends.ended.isDone()) {
            ends.reportUnsent();
        }
    }

    @Override
    public void readyForInput() {
        inStream.invoke(ends::readyForInput);
    }

    @Override
    public void close() {
        inStream.invoke(ends::close);
    }

    private static final class Stage
            extends AbstractGraphStageWithMaterializedValue<FlowShape<ByteString, ByteString>, StreamDevice> {
        private final FlowShape<ByteString, ByteString> shape =
                FlowShape.of(Inlet.create("keys"), Outlet.create("output"));
        private final Codec codec;
        private final @Nullable Duration linger;

        Stage(Codec codec, @Nullable Duration linger) {
            this.codec = codec;
            this.linger = linger;
        }

        @Override
        public FlowShape<ByteString, ByteString> shape() {
            return shape;
        }

        @Override
        public Pair<GraphStageLogic, StreamDevice> createLogicAndMaterializedValuePair(Attributes attributes) {
            Ends ends = new Ends(shape, codec, linger);
            return Pair.create(ends, new StreamDevice(ends));
        }
    }

    /** The two ends of the flow. All of it runs inside the stream. */
    private static final class Ends extends TimerGraphStageLogic {
        private final CompletableFuture<Done> ended = new CompletableFuture<>();
        /** Follows {@link #ended}, so that a listener has freed the client's place before the line hears of it. */
        private final CompletableFuture<Done> gone = new CompletableFuture<>();

        private final AtomicReference<@Nullable Runnable> ifEndedUnsent = new AtomicReference<>();
        private final Inlet<ByteString> keys;
        private final Outlet<ByteString> output;
        private final Codec codec;
        private final @Nullable Duration linger;
        private ByteString unsent;
        private @Nullable Port port;
        private boolean started;
        private boolean owesDrained;
        private boolean owesReplies;
        private boolean lineHasRoom;
        private boolean closing;

        Ends(FlowShape<ByteString, ByteString> shape, Codec codec, @Nullable Duration linger) {
            super(shape);
            this.keys = shape.in();
            this.output = shape.out();
            this.codec = codec;
            this.linger = linger;
            this.unsent = codec.greeting();
            setHandlers(keys, output, new AbstractInOutHandler() {
                @Override
                public void onPush() {
                    arrived(grab(keys));
                }

                @Override
                public void onPull() {
                    move();
                }

                @Override
                public void onUpstreamFinish() {
                    keysEnded();
                }
            });
        }

        void start() {
            started = true;
            if (isClosed(keys)) {
                keysEnded();
            }
            readyForInput();
        }

        void transmit(ByteString bytes) {
            unsent = unsent.concat(codec.encode(bytes));
            owesDrained = true;
            move();
        }

        void readyForInput() {
            lineHasRoom = true;
            move();
        }

        void close() {
            closing = true;
            scheduleOnce("end", Duration.ofSeconds(1));
            move();
        }

        private void arrived(ByteString bytes) {
            Bytes replies = new Bytes();
            ByteString typed = codec.decode(bytes, replies);
            if (!replies.isEmpty()) {
                unsent = unsent.concat(replies.copy());
                owesReplies = true;
            }
            if (typed.nonEmpty()) {
                lineHasRoom = false;
                requireNonNull(port).received(typed);
            }
            move();
        }

        private void keysEnded() {
            if (started) {
                requireNonNull(port).endOfInput();
                if (linger != null) {
                    scheduleOnce("end", linger);
                }
            }
        }

        private void move() {
            if (unsent.nonEmpty() && isAvailable(output)) {
                push(output, unsent);
                unsent = ByteString.emptyByteString();
                owesReplies = false;
                if (owesDrained) {
                    owesDrained = false;
                    ifEndedUnsent.set(null);
                    requireNonNull(port).drained();
                }
            }
            if (closing && unsent.isEmpty()) {
                completeStage();
            } else if (lineHasRoom && !owesReplies && !isClosed(keys) && !hasBeenPulled(keys)) {
                pull(keys);
            }
        }

        /** Failing, unlike completing, drops a connection whose far end does not read. */
        @Override
        public void onTimer(Object key) {
            if (unsent.isEmpty()) {
                completeStage();
            } else {
                failStage(new IOException("the far end took no more output"));
            }
        }

        @Override
        public void postStop() {
            ended.complete(Done.done());
            gone.complete(Done.done());
            reportUnsent();
        }

        void reportUnsent() {
            Optional.ofNullable(ifEndedUnsent.getAndSet(null)).ifPresent(Runnable::run);
        }
    }
}
