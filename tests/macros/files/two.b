++. writes two
