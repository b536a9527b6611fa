mod flex;
