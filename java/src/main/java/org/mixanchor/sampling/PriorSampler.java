package org.mixanchor.sampling;

import java.util.Arrays;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;

/** Independent draws from a prior, on the standard scale. For one thread. */
public final class PriorSampler {
  private final Prior prior;
  private final Layout layout;
  private final ResponsePriorSampler[] responses;
  private final NormalConditional contrasts;

  public PriorSampler(Prior prior, Layout layout) {
    this.prior = prior;
    this.layout = layout;
    responses = new ResponsePriorSampler[layout.responses().size()];
    Arrays.setAll(
        responses, r -> new ResponsePriorSampler(prior.responses().get(r), layout.response(r)));
    contrasts = new NormalConditional(prior.contrasts().linear.length, a -> true);
  }

  public Parameters draw(RandomStream random) {
    Parameters at = new Parameters(layout);
    for (int r = 0; r < responses.length; r++) {
      responses[r].draw(at.responses[r], random);
    }
    if (layout.concomitants() > 0) {
      double[] values = new double[contrasts.free().length];
      contrasts.clear().add(prior.contrasts(), 1, values).solve().step(values, 0, random);
      at.setContrasts(values, 0);
    } else {
      for (double[] logit : at.logits) {
        logit[0] = random.logGamma(prior.concentration());
      }
      at.normaliseLogits();
    }
    return at;
  }
}
