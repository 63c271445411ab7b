reference:
- title: Overview
  contents:
  - mixanchor-package
  - mammals
- title: Fit
  contents:
  - mixanchor
  - mix_families
  - mix_transformed
  - mix_lognormal
  - mix_beta
  - mix_ordinal
  - mix_hazards
  - mix_response
  - ranef.mixanchor
  - serial_correlation
  - mixanchor_data
  - mixanchor_weights
  - mix_prior
  - prior_predictive
  - anchor_methods
  - select_anchors
  - update.mixanchor
- title: Check
  contents:
  - summary.mixanchor
  - plot.mixanchor
  - check_groups
  - anchor_points
  - anchor_strength
  - mix_sensitivity
  - random_baseline
  - compare_labelling
  - case_influence
  - posterior_predict.mixanchor
  - plot.mixanchor_strength
  - plot.mixanchor_selection
  - plot.mixanchor_influence
- title: Choose the number of components
  contents:
  - compare_k
  - loo.mixanchor
  - kfold.mixanchor
  - logLik.mixanchor
- title: Report
  contents:
  - name_components
  - coef.mixanchor
  - tidy.mixanchor
  - classification
  - membership
  - class_profile
  - distal_outcome
  - class_predictors
  - predict.mixanchor
  - fitted.mixanchor
  - simulate.mixanchor
  - formula.mixanchor
- title: Other packages
  contents:
  - as.array.mixanchor
  - mixanchor_emmeans
  - mixanchor_marginaleffects
  - coeftest.mixanchor
  - mixanchor_easystats
  - mixanchor_mice
- title: Any sampler's mixture
  contents:
  - anchors_from_log_lik
  - anchors_from_membership
  - relabel_draws
  - as_label_switching
- title: Set-up
  contents:
  - mixanchor_sitrep
  - mixanchor_parallel

articles:
- title: Guides
  contents:
  - mixanchor
  - growth
  - responses
  - survival
  - groups
  - beyond-gaussian
  - label-switching
  - any-sampler
