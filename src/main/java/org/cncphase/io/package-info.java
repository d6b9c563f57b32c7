/**
 * Files of states, analyses and circuits. Start at {@link org.cncphase.io.StateReader}. API.
 *
 * <p>Inside, a file is read in these steps.
 *
 * <ol>
 *   <li>{@code Sources} opens it, and {@code Content} reads it once, unpacked and within the {@code
 *       Limits}. {@code Format} alone guesses what it is.
 *   <li>{@code ArrayFile} hands it to the parser of that format. A sheet of a workbook is a text
 *       with tabs. The libraries for MAT-files, HDF5 and xlsx are loaded only when a file needs
 *       them.
 *   <li>A parser claims each line of a {@code Document}. {@code Table} splits cells, {@code
 *       NumberGrammar} reads numbers, and {@code PauliText} reads labels. LaTeX and omega are first
 *       spelled out as plain text.
 *   <li>The lines that are no data are parsed once, into a {@code Caption}.
 *   <li>{@code Meaning}, {@code DataReader} or {@code Channels} interprets the numbers, and applies
 *       one {@code QuditOrder}. Python states an object's order in a header, and converts nothing.
 * </ol>
 */
@NullMarked
package org.cncphase.io;

import org.jspecify.annotations.NullMarked;
