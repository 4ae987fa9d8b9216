/** Finds out, before anything starts, whether the Akka on the class path has the internals that we use. */
@NullMarked
package dev.rmx.embed.internal.library;

import org.jspecify.annotations.NullMarked;
