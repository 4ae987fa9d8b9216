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
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.GraphStageLogic;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import java.util.concurrent.CompletionStage;

/** A flow as a device: the terminal's output goes into it, and what it emits is typed. Both ways are back-pressured. */
public final class StreamDevice implements Device {
    private final StreamDeviceLogic logic;
    private final AsyncCallback<Runnable> inStream;

    private StreamDevice(StreamDeviceLogic logic) {
        this.logic = logic;
        this.inStream = logic.createAsyncCallback(Runnable::run);
    }

    /** Runs a program's own flow. */
    public static StreamDevice ofFlow(ClassicActorSystemProvider system, Flow<ByteString, ByteString, ?> flow) {
        return run(system, flow, new Stage(Codec.RAW, false));
    }

    /** Runs the flow of a TCP connection, whose client may leave without a word. */
    static StreamDevice ofSocket(ClassicActorSystemProvider system, Flow<ByteString, ByteString, ?> flow, Codec codec) {
        return run(system, flow, new Stage(codec, true));
    }

    private static StreamDevice run(
            ClassicActorSystemProvider system, Flow<ByteString, ByteString, ?> flow, Stage stage) {
        return flow.joinMat(Flow.fromGraph(stage), Keep.right()).run(system);
    }

    @Override
    public boolean canHoldBack() {
        return true;
    }

    @Override
    public void open(Port port) {
        attach(requireNonNull(port, "port"));
        readyForInput();
    }

    /** Like {@link #open}, but no key is delivered before {@link #readyForInput}. */
    void attach(Port port) {
        // Output may answer the carrier at once, so the port is set before it; keys must come after it.
        inStream.invoke(() -> logic.attach(port));
        port.signals(true, true, false);
        logic.hangUpDue.thenRun(port::hangUp);
    }

    @Override
    public boolean transmit(ByteString bytes) {
        requireNonNull(bytes, "bytes");
        inStream.invoke(() -> logic.transmit(bytes));
        return false;
    }

    @Override
    public void readyForInput() {
        inStream.invoke(logic::readyForInput);
    }

    @Override
    public void close() {
        inStream.invoke(logic::close);
    }

    /** Completes when the stream has ended, for whatever reason. */
    @Override
    public CompletionStage<Done> whenReleased() {
        return logic.ended.copy();
    }

    private static final class Stage
            extends AbstractGraphStageWithMaterializedValue<FlowShape<ByteString, ByteString>, StreamDevice> {
        private final FlowShape<ByteString, ByteString> shape =
                FlowShape.of(Inlet.create("keys"), Outlet.create("output"));
        private final Codec codec;
        private final boolean isSocket;

        Stage(Codec codec, boolean isSocket) {
            this.codec = codec;
            this.isSocket = isSocket;
        }

        @Override
        public FlowShape<ByteString, ByteString> shape() {
            return shape;
        }

        @Override
        public Pair<GraphStageLogic, StreamDevice> createLogicAndMaterializedValuePair(Attributes attributes) {
            StreamDeviceLogic logic = new StreamDeviceLogic(shape, codec, isSocket);
            return Pair.create(logic, new StreamDevice(logic));
        }
    }
}
