/** What the Nucleus's public classes are built on. Nothing here knows of tokens or calls. */
@NullMarked
package dev.rmx.nucleus.internal.base;

import org.jspecify.annotations.NullMarked;
