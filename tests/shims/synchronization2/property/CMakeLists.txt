sync2_add_harness_test(property model SOURCES
    model/layouts.c model/precision.c model/scope.c model/soundness.c model/validity.c model/vocabulary.c
    attachment_trials.c barrier_trials.c event_trials.c render_pass_trials.c submit_trials.c
    describe.c generate.c offers.c trial.c wire.c world.c)
