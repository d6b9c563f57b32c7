/**
 * Solvers for one linear program: minimise the sum of x subject to A x = b and x &gt;= 0. Its dual
 * is to maximise b.y subject to a.y &lt;= 1 for every column a. Knows no physics: it uses only
 * {@code base}.
 */
@NullMarked
package org.cncphase.lp;

import org.jspecify.annotations.NullMarked;
