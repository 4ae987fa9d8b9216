/** The Akka extension, and its adapters to streams and devices. */
@NullMarked
package dev.rmx.embed;

import org.jspecify.annotations.NullMarked;
