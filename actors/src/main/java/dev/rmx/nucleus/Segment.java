package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.nucleus.internal.base.DeletionMark;

/**
 * A block of bytes, with little-endian words. It is the one mutable thing that travels in messages, and belongs to
 * whoever received it last: do not touch a segment after sending it.
 */
public final class Segment extends DeletionMark implements Token {
    public static final int MAX_SIZE = 65_536;

    private final Job job;
    private final String name;
    private final byte[] bytes;

    /**
     * A segment outside its job's accounts, as the I/O system makes for results: it needs no deletion. For one that
     * counts against the job's limits, use {@link Job#createSegment}.
     */
    public Segment(Job job, String name, int size) {
        if (size < 1 || size > MAX_SIZE) {
            throw new RmxException(Status.PARAM, "create a segment of " + size + " bytes; it can have 1 to 65536");
        }
        this.job = requireNonNull(job, "job");
        this.name = requireNonNull(name, "name");
        this.bytes = new byte[size];
    }

    /** The job's actor, which answers for its segments. */
    @Override
    public ActorRef<Command> ref() {
        return job.ref();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ObjectType type() {
        return ObjectType.SEGMENT;
    }

    public int size() {
        return bytes.length;
    }

    /** GET$SIZE: unlike {@link #size}, it fails for a deleted segment. */
    public Call<Integer> getSize() {
        return new GetSize(this);
    }

    public int word(int offset) {
        check(offset, 2);
        return (bytes[offset] & 0xFF) | (bytes[offset + 1] & 0xFF) << 8;
    }

    public Segment putWord(int offset, int word) {
        check(offset, 2);
        if (word < 0 || word > 0xFFFF) {
            throw new RmxException(Status.PARAM, "store " + word + " in a word of " + describe());
        }
        bytes[offset] = (byte) word;
        bytes[offset + 1] = (byte) (word >> 8);
        return this;
    }

    public ByteString read(int offset, int count) {
        check(offset, count);
        return ByteString.fromArray(bytes, offset, count);
    }

    public Segment write(int offset, ByteString data) {
        check(offset, data.size());
        data.copyToArray(bytes, offset, data.size());
        return this;
    }

    public boolean isDeleted() {
        return isMarkedDeleted();
    }

    private void check(int offset, int count) {
        if (offset < 0 || count < 0 || count > bytes.length - offset) {
            throw new RmxException(
                    Status.BOUNDS,
                    "reach " + count + " bytes at offset " + offset + " of " + describe() + ", which has " + size());
        }
    }

    @Override
    public String toString() {
        return describe();
    }
}
