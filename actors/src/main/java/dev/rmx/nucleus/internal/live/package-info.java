/** What the Nucleus plugs into Akka: a dispatcher, a mailbox, and a listener for dead letters. */
@NullMarked
package dev.rmx.nucleus.internal.live;

import org.jspecify.annotations.NullMarked;
