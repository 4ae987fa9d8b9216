package dev.rmx.cluster.internal.wire;

import akka.util.ByteString;
import dev.rmx.nucleus.internal.object.Notice;

/**
 * A piece of the stream of bytes from one member to another. It is the only thing that Akka carries.
 *
 * @param from the sender's incarnation
 * @param to the receiver's incarnation
 * @param number counts from 1; 0 in a frame that only acknowledges
 * @param received the sender has had all the receiver's frames up to this one
 * @param gap the sender has had later ones too, so the next was probably lost
 */
public record Frame(long from, long to, long number, long received, boolean gap, ByteString data) implements Notice {}
