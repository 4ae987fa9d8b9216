package dev.rmx.embed;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.NotUsed;
import akka.stream.FlowShape;
import akka.stream.Graph;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.embed.internal.CallFlow;
import dev.rmx.embed.internal.CallSource;
import dev.rmx.embed.internal.PrintFlow;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.TypedMailbox;
import dev.rmx.terminal.Connection;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/** Mailboxes and connections as back-pressured streams. Each has one call in flight, and only on demand. */
public final class RmxStreams {

    private RmxStreams() {}

    /**
     * A mailbox's messages, until it is deleted, or closed and drained. However the stream ends, a message that it has not
     * emitted goes back to its place in the mailbox.
     */
    public static Source<Message, NotUsed> source(Mailbox mailbox) {
        return Source.fromGraph(
                new CallSource<>(mailbox.receive(TimeLimit.FOREVER), Set.of(Status.EXIST, Status.FLUSHING)));
    }

    /** The same for a program's own objects. It completes once the mailbox is closed and drained, and fails if it is deleted. */
    public static <T> Source<T, NotUsed> source(TypedMailbox<T> mailbox) {
        return Source.fromGraph(new CallSource<>(mailbox.receive(TimeLimit.FOREVER), Set.of(Status.FLUSHING)));
    }

    /** Sends each object to a mailbox, and waits while that is full. It leaves the mailbox open. */
    public static Sink<Token, CompletionStage<Done>> sink(Mailbox mailbox) {
        requireNonNull(mailbox, "mailbox");
        return sink(new CallFlow<Token>(object -> mailbox.send(object, TimeLimit.FOREVER)));
    }

    /** The same for a program's own objects. */
    public static <T> Sink<T, CompletionStage<Done>> sink(TypedMailbox<T> mailbox) {
        requireNonNull(mailbox, "mailbox");
        return sink(new CallFlow<T>(object -> mailbox.send(object, TimeLimit.FOREVER)));
    }

    /**
     * The lines typed at a terminal, without terminators, until the typist breaks off or the line or connection goes.
     * A read that is waiting when the stream is cancelled stays until the connection is deleted.
     */
    public static Source<ByteString, NotUsed> lines(Connection connection) {
        Call<Optional<ByteString>> read = connection.readLine(ByteString.emptyByteString());
        return Source.fromGraph(new CallSource<>(read, Set.of(Status.EXIST, Status.FLUSHING, Status.IO)))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    /** Prints each chunk as {@link Connection#print} does, and completes when the last has left the line. */
    public static Sink<ByteString, CompletionStage<Done>> sink(Connection connection) {
        return sink(new PrintFlow(requireNonNull(connection, "connection")));
    }

    private static <T> Sink<T, CompletionStage<Done>> sink(Graph<FlowShape<T, Done>, NotUsed> calls) {
        return Flow.fromGraph(calls).toMat(Sink.ignore(), Keep.right());
    }
}
