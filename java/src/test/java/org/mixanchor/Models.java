package org.mixanchor;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.family.Families;
import org.mixanchor.family.Family;
import org.mixanchor.model.Model;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.ParameterBlock;

/** Models for tests that work below the facade. */
public final class Models {
  private Models() {}

  /** k regressions on p columns, with constant weights. */
  public static Model of(String name, int k, int p, boolean ownDispersion) {
    Family family = Families.named(name);
    List<ParameterBlock> blocks = new ArrayList<>(family.dispersions());
    if (ownDispersion) {
      blocks.set(0, family.dispersions().get(0).byComponent());
    }
    return new Model(ComponentModel.independentRows(family), new Layout(k, k, p, 0, blocks, 0));
  }
}
