/**
 * The one way in for a user's file: a path, a pipe or standard input becomes {@link
 * org.cncphase.io.source.Content} in a known format, within the limits.
 */
@NullMarked
package org.cncphase.io.source;

import org.jspecify.annotations.NullMarked;
