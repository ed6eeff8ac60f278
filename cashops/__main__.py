from cashops.cli import main

main()
