++. déjà vu
