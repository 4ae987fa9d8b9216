/** What public types of the Nucleus extend, so that its actors can reach into them and programs cannot. */
@NullMarked
package dev.rmx.nucleus.internal.base;

import org.jspecify.annotations.NullMarked;
