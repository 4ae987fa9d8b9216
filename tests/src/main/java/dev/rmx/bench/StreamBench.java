package dev.rmx.bench;

import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.MergeHub;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import dev.rmx.embed.RmxStreams;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.TypedMailbox;
import java.util.concurrent.CompletionStage;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One stream feeding another: through a typed mailbox, and through a {@code MergeHub}. Each is made with its default size. */
@State(Scope.Benchmark)
public class StreamBench {
    private static final int ELEMENTS = 100_000;

    private final Rig rig = new Rig();
    private final TypedMailbox<Integer> mailbox = rig.mailbox(Queueing.FIFO).of(Integer.class);

    @TearDown
    public void stop() {
        rig.close();
    }

    private static Sink<Integer, CompletionStage<Integer>> inOrder() {
        return Flow.of(Integer.class)
                .take(ELEMENTS)
                .toMat(Sink.fold(0, (last, next) -> next == last + 1 ? next : -1), Keep.right());
    }

    private void feed(Sink<Integer, ?> sink, CompletionStage<Integer> last) {
        Source.range(1, ELEMENTS).runWith(sink, rig.system());
        if (last.toCompletableFuture().join() != ELEMENTS) {
            throw new IllegalStateException("an element was lost or out of order");
        }
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public void ours() {
        feed(RmxStreams.sink(mailbox), RmxStreams.source(mailbox).runWith(inOrder(), rig.system()));
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public void hub() {
        var running = MergeHub.of(Integer.class).toMat(inOrder(), Keep.both()).run(rig.system());
        feed(running.first(), running.second());
    }
}
