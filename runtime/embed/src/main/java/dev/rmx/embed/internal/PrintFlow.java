package dev.rmx.embed.internal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.stream.Attributes;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import akka.util.ByteString;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.terminal.Connection;
import java.time.Duration;

/** Prints each chunk, in pieces that the terminal has room for. */
public final class PrintFlow extends GraphStage<FlowShape<ByteString, Done>> {
    private static final int LARGEST_PIECE = 8192;

    /** A writer cannot wait at a full terminal, so it asks again each tick. */
    private static final Duration RETRY = Duration.ofMillis(10);

    private final FlowShape<ByteString, Done> shape = FlowShape.of(Inlet.create("chunks"), Outlet.create("done"));
    private final Connection connection;

    public PrintFlow(Connection connection) {
        this.connection = connection;
    }

    @Override
    public FlowShape<ByteString, Done> shape() {
        return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
        return new Logic();
    }

    /** The limit in the terminal's own system, which need not be the stream's. */
    private long queuedBytes() {
        akka.actor.InternalActorRef actor = requireNonNull(Refs.classic(connection.ref()));
        return actor.provider().settings().config().getBytes("rmx.limits.queued-bytes");
    }

    private final class Logic extends ElementLogic<ByteString> {
        private ByteString rest = ByteString.emptyByteString();
        private int piece = LARGEST_PIECE;

        Logic() {
            super(shape);
        }

        @Override
        void begin(ByteString chunk) {
            rest = chunk;
            printNext();
        }

        private void printNext() {
            if (rest.isEmpty()) {
                elementDone();
            } else {
                make(connection.print(rest.take(piece)));
            }
        }

        @Override
        void onAnswer(Answer<?> answer) {
            int size = Math.min(piece, rest.size());
            if (answer.isOk()) {
                rest = rest.drop(size);
                printNext();
            } else if (answer.status() != Status.LIMIT) {
                failStage(answer.failure());
            } else if (2L * size <= queuedBytes()) {
                // It fits once others' requests have gone, even if each byte is a line end that the driver doubles.
                scheduleOnce("retry", RETRY);
            } else if (size > 1) {
                piece = size / 2;
                printNext();
            } else {
                failStage(answer.failure());
            }
        }

        @Override
        public void onTimer(Object key) {
            printNext();
        }
    }
}
