target_sources(sync2_core PRIVATE
    diagnosis.c findings.c log_files.c remedies.c reports.c)
