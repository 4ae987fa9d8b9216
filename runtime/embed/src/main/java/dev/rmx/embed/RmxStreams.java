package dev.rmx.embed;

import akka.Done;
import akka.NotUsed;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import dev.rmx.embed.internal.CallFlow;
import dev.rmx.embed.internal.CallSource;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.terminal.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/** Mailboxes and connections as back-pressured streams. Each has one call in flight, and only on demand. */
public final class RmxStreams {
    private static final int LARGEST_WRITE = 8192;

    private RmxStreams() {}

    /**
     * A mailbox's messages, until it is deleted. Cancelling withdraws the waiting receive; a message that crossed the
     * cancellation goes back to the head of the mailbox.
     */
    public static Source<Message, NotUsed> source(Mailbox mailbox) {
        return Source.fromGraph(new CallSource<>(mailbox.receive(TimeLimit.FOREVER), Set.of(Status.EXIST)));
    }

    /** Sends each object to a mailbox, and waits while the mailbox is full. */
    public static Sink<Token, CompletionStage<Done>> sink(Mailbox mailbox) {
        return Flow.fromGraph(new CallFlow<Token>(mailbox::send, Status.MEM)).toMat(Sink.ignore(), Keep.right());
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
        return Flow.of(ByteString.class)
                .mapConcat(RmxStreams::pieces)
                .via(new CallFlow<ByteString>(connection::print, Status.LIMIT))
                .toMat(Sink.ignore(), Keep.right());
    }

    private static List<ByteString> pieces(ByteString bytes) {
        List<ByteString> pieces = new ArrayList<>();
        for (int from = 0; from < bytes.size(); from += LARGEST_WRITE) {
            pieces.add(bytes.slice(from, from + LARGEST_WRITE));
        }
        return pieces;
    }
}
