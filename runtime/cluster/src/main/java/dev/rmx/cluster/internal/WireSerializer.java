package dev.rmx.cluster.internal;

import akka.actor.ExtendedActorSystem;
import akka.serialization.SerializerWithStringManifest;
import dev.rmx.cluster.internal.wire.Codec;
import dev.rmx.cluster.internal.wire.WireException;
import java.io.NotSerializableException;

/** Gives Akka the wire format: for frames, and for tokens that programs send or put in their own messages. */
public final class WireSerializer extends SerializerWithStringManifest {
    /** "rmx" in ASCII. */
    private static final int IDENTIFIER = 0x726D78;

    private final ExtendedActorSystem system;

    /** Akka calls this constructor, before the cluster has started. */
    public WireSerializer(ExtendedActorSystem system) {
        this.system = system;
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object value) {
        return Codec.VERSION;
    }

    @Override
    public byte[] toBinary(Object value) {
        return ClusterNode.get(system).endpoint.codec.encode(value);
    }

    /** Akka drops a message that fails in this way, and keeps the connection. */
    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        if (!Codec.VERSION.equals(manifest)) {
            throw new NotSerializableException("this release reads wire format " + Codec.VERSION + ", not " + manifest);
        }
        try {
            return ClusterNode.get(system).endpoint.codec.decode(bytes);
        } catch (WireException unreadable) {
            throw new NotSerializableException(unreadable.problem());
        }
    }
}
