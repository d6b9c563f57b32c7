package org.cncphase.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.block.Block;
import org.jfree.chart.block.BlockContainer;
import org.jfree.chart.block.FlowArrangement;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.ui.Size2D;

/** Centres each row of a legend, which the library's flow leaves flush left. */
final class CentredRows extends FlowArrangement {
  private static final long serialVersionUID = 1;

  @Override
  public Size2D arrange(
      BlockContainer container, Graphics2D graphics, RectangleConstraint constraint) {
    Size2D size = super.arrange(container, graphics, constraint);
    Map<Double, List<Block>> rows = new HashMap<>();
    for (Object item : container.getBlocks()) {
      rows.computeIfAbsent(((Block) item).getBounds().getY(), y -> new ArrayList<>())
          .add((Block) item);
    }
    for (List<Block> row : rows.values()) {
      double shift = (size.width - row.get(row.size() - 1).getBounds().getMaxX()) / 2;
      for (Block item : row) {
        Rectangle2D at = item.getBounds();
        item.setBounds(
            new Rectangle2D.Double(at.getX() + shift, at.getY(), at.getWidth(), at.getHeight()));
      }
    }
    return size;
  }
}
